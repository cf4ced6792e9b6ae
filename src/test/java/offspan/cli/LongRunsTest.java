package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recording part of a run: {@code --sample}, {@code --only}, {@code --skip} and the limits. */
class LongRunsTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/long-runs").toAbsolutePath();

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"clang, -O0", "clang, -O2", "gcc, -O2"})
  void aSampleFindsTheUsualRaceAndNamesWhatItMissed(String compiler, String level) {
    Needs.tools(compiler);
    Cli result = run("steps.c", "--cc", compiler, "--cflags=" + level, "--sample=3", "--", 1000);

    assertThat(result.racingLines()).containsExactly("16-16");
    assertThat(unchecked(result))
        .containsExactly(
            "left_out:0 1,968 of 2,000 executions of a parallel region, or of its part between two"
                + " barriers, since --sample, --only or --skip left them out",
            "unrecorded_function:9 inspect, which ran in parallel only while nothing was recorded");
  }

  @Test
  void aSampleThatLeavesNothingOutSaysNothing() {
    assertThat(unchecked(run("steps.c", "--sample=5", "--", 5))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"clang, -O0, 1", "clang, -O2, 2", "gcc, -O2, 1"})
  void whatBeganInAGapIsKnownAfterIt(String compiler, String level, int sample) throws IOException {
    Needs.tools(compiler);
    Path trace = folder.resolve("trace");
    Cli result =
        run(
            "one-region.c",
            "--cc",
            compiler,
            "--cflags=" + level,
            "--sample",
            sample,
            "--keep",
            trace);

    assertThat(result.json().get("warnings")).isEmpty();
    assertThat(result.racingLines()).as(result.out()).containsExactly("55-55");
    assertThat(unchecked(result)).singleElement().asString().startsWith("left_out:");
    Shards.assertAgreeWith(result, trace, 3, folder);
  }

  @Test
  void threadsOfTheProgramsOwnRaiseNoAlarmAcrossGaps() {
    Cli result = run("writer-thread.c", "--cflags=-O2", "--sample=2");

    assertThat(result.status()).as(result.out()).isZero();
    assertThat(unchecked(result)).singleElement().asString().contains("the program's own threads");
  }

  @ParameterizedTest
  @CsvSource({
    "clang, --only=diffuse, 16-16, 22",
    "gcc, --only=steps.c:13, 16-16, 22",
    "gcc, --skip=copy_back, 16-16, 22",
    "clang, --skip=long-runs/steps.c:1-20, , 13"
  })
  void regionsAreChosenByWhereTheyStand(String compiler, String option, String race, int leftOut) {
    Needs.tools(compiler);
    Cli result = run("steps.c", "--cc", compiler, "--cflags=-O2", option, "--", 9);

    assertThat(result.racingLines()).isEqualTo(Stream.ofNullable(race).toList());
    assertThat(result.status()).isEqualTo(race == null ? 0 : 1);
    assertThat(result.json().get("warnings")).isEmpty();
    assertThat(unchecked(result))
        .anyMatch(each -> each.startsWith("excluded_region:" + leftOut + " "))
        .anyMatch(each -> each.startsWith("left_out:0 9 of 18 "));
  }

  @Test
  void aSelectorThatMatchesNothingIsNamed() {
    Cli result = run("steps.c", "--only=teps.c", "--", 2);

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("--only teps.c matched no outermost parallel region");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--only=", "--only=a.c:", "--skip=a.c:0", "--skip=a.c:9-3", "--skip=a.c:9x"})
  void aMalformedSelectorIsRefused(String option) {
    run("steps.c", option).assertRefused("names no region");
  }

  @Test
  void aTraceEndsAtItsLimitAndTheProgramGoesOn() throws IOException {
    Cli result =
        Launcher.bash(
            folder,
            "offspan cc -O2 \"$1\" && OMP_NUM_THREADS=2 offspan record --max-trace 1M ./a.out 400 20000",
            PROGRAMS.resolve("scattered.c").toString());
    Cli checked = Cli.check(folder.resolve("offspan-trace"));

    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("done", "cut short by --max-trace");
    assertThat(bytesIn(folder.resolve("offspan-trace"))).isBetween(1L << 20, 3L << 20);
    assertThat(checked.racingLines()).isEmpty();
    assertThat(checked.status()).isEqualTo(3);
  }

  /** The processes of a recording share their count of bytes, which here starts just too low. */
  @Test
  void aGigabyteGetsOneLineOfAdvice() {
    Cli result =
        Launcher.bash(
            folder,
            """
            offspan cc -O2 "$1" && OMP_NUM_THREADS=2 offspan record bash -c '
              printf "\\xff\\xff\\xff\\x3f\\0\\0\\0\\0" >"$OFFSPAN_TRACE/bytes"; ./a.out 150 20000'
            """,
            PROGRAMS.resolve("scattered.c").toString());

    assertThat(result.err().lines().filter(line -> line.contains("--sample"))).hasSize(1);
  }

  @Test
  void aCheckFinishesARecordingThatWasKilled() {
    Launcher.bash(
        folder,
        """
        offspan cc -O2 "$1" && OMP_NUM_THREADS=2 offspan record sh -c './a.out 9; kill -KILL $PPID'
        """,
        PROGRAMS.resolve("steps.c").toString());
    Cli checked = Cli.check(folder.resolve("offspan-trace"));

    assertThat(checked.racingLines()).containsExactly("16-16");
    assertThat(checked.out()).contains("which was killed").doesNotContain("never finished");
  }

  @Test
  void scatteredWritesTakeTensOfBytesEach() {
    List<Object> scattered = List.of("--cflags=-O2", "--threads=2", "--loop-memory");

    assertThat(unchecked(run("scattered.c", with(scattered, 8, "--", 1, 200_000)))).isEmpty();
    assertThat(unchecked(run("scattered.c", with(scattered, 1, "--", 1, 200_000))))
        .singleElement()
        .asString()
        .startsWith("abandoned_loop:11 ");
  }

  private static Object[] with(List<Object> first, Object... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toArray();
  }

  private static Cli run(String program, Object... options) {
    return Cli.run(with(List.of("run", PROGRAMS.resolve(program), "--format=json"), options));
  }

  private static List<String> unchecked(Cli result) {
    List<String> all = new ArrayList<>();
    result
        .json()
        .get("unchecked")
        .forEach(
            each ->
                all.add(
                    "%s:%s %s"
                        .formatted(
                            each.get("cause").asText(),
                            each.get("line"),
                            each.get("what").asText())));
    return all;
  }

  private static long bytesIn(Path trace) throws IOException {
    try (Stream<Path> files = Files.walk(trace)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
