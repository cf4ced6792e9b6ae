package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run with few threads has the races of one that gives each iteration its own. */
class IterationsTest {
  private static final int LOOPS = Integer.getInteger("loops", 80);

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"clang, -O0, 2", "clang, -O2, 3", "gcc, -O0, 3", "gcc, -O2, 2"})
  void fewThreadsSettleEveryThreadCount(String compiler, String level, int threads)
      throws IOException {
    Needs.tools(compiler);
    long seed = Long.getLong("seed", 0) + (compiler + level + threads).hashCode();
    Path source =
        Files.writeString(folder.resolve("loops.c"), new ParallelLoops(seed).program(LOOPS));

    List<String> apart =
        races(
            source, compiler, level + " -DAPART", ParallelLoops.MOST_ITERATIONS, "--no-iterations");

    assertThat(apart).hasSizeGreaterThan(LOOPS / 4);
    assertThat(races(source, compiler, level, threads)).containsExactlyInAnyOrderElementsOf(apart);
  }

  private static List<String> races(
      Path source, String compiler, String flags, int threads, String... options) {
    Stream<Object> command =
        Stream.of(
            "run",
            source,
            "--cc=" + compiler,
            "--cflags=" + flags,
            "--threads=" + threads,
            "--format=json");
    Cli result = Cli.run(Stream.concat(command, Stream.of(options)).toArray());
    assertThat(result.json().get("warnings")).isEmpty();
    return result.racingLines();
  }
}
