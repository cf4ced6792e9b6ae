package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.Needs;
import offspan.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Summaries stand for the accesses that happened: all of those, and no others. */
class SummariesTest {
  private static final int NESTS = Integer.getInteger("nests", 120);

  /** A read may be dropped if it repeats another, and one that is half of an update always is. */
  private static final String BYTES =
      """
      WITH bytes AS (
        SELECT DISTINCT s.function, if(a.kind = 'write', s.line, 0) AS line,
          a.address + piece * stride + byte - g.address AS i
        FROM accesses a JOIN sites s USING (site), globals g,
          range(count) p(piece), range(length) b(byte)
        WHERE g.name = 'cells' AND a.address BETWEEN g.address AND g.address + g.size - 1
      )
      SELECT function, line, count(*), sum(i * i % 1000003) FROM bytes GROUP BY ALL ORDER BY ALL
      """;

  private static final int KERNELS = Integer.getInteger("kernels", 24);

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"clang, -O2", "clang, -O3 -march=native", "gcc, -O2", "gcc, -O3 -march=native"})
  void theyCoverTheBytesThatAHookForEachAccessRecords(String compiler, String options)
      throws IOException {
    Needs.tools(compiler);
    long seed = Long.getLong("seed", 0) + (compiler + options).length();
    Path source = Files.writeString(folder.resolve("nests.c"), new LoopNests(seed).program(NESTS));
    List<String> expected = outcome(source, compiler, "-O0").bytes();
    String assembly =
        new Workshop(folder).run("offspan-%s %s -w -S nests.c -o -".formatted(compiler, options));

    assertThat(expected).hasSizeGreaterThan(NESTS);
    assertThat(assembly).contains("__offspan_describe").doesNotContain("__offspan_access");
    assertThat(outcome(source, compiler, options)).isEqualTo(new Outcome(expected, List.of()));
  }

  @ParameterizedTest
  @CsvSource({"clang, c, -O2", "gcc, c, -O2", "gfortran, f90, -O2", "gfortran, f90, -O3"})
  void inParallelKernelsTheyAlsoGiveItsRaces(String compiler, String suffix, String options)
      throws IOException {
    Needs.tools(compiler);
    long seed = Long.getLong("seed", 0) + (compiler + options).length();
    String program = new Kernels(seed, !suffix.equals("c")).program(KERNELS);
    Path source = Files.writeString(folder.resolve("kernels." + suffix), program);
    Outcome expected = outcome(source, compiler, "-O0");
    Outcome actual = outcome(source, compiler, options);

    assertThat(expected.races()).hasSizeGreaterThan(KERNELS / 4);
    assertThat(actual.bytes()).containsExactlyElementsOf(expected.bytes());
    assertThat(actual.races()).containsExactlyElementsOf(expected.races());
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void aLoopThatCrashesShowsNoAccessThatItNeverMade(String compiler) {
    Needs.tools(compiler);
    Cli check =
        Cli.run(
            "run",
            "src/test/resources/compiling/crash.c",
            "--cflags=-O2",
            "--cc",
            compiler,
            "--format=json");

    assertThat(check.racingLines()).isEmpty();
    assertThat(check.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"clang, -Rpass=loop-vectorize", "gcc, -fopt-info-vec"})
  void aSummarisedLoopIsVectorised(String compiler, String remarks) throws IOException {
    Needs.tools(compiler);
    Files.copy(Path.of("src/test/resources/workloads/stencil.c"), folder.resolve("stencil.c"));

    assertThat(
            new Workshop(folder)
                .run("offspan-%s -O3 %s -c stencil.c 2>&1".formatted(compiler, remarks)))
        .containsPattern("stencil.c:19:.*vectorized");
  }

  private record Outcome(List<String> bytes, List<String> races) {}

  private Outcome outcome(Path source, String compiler, String options) {
    Path kept = folder.resolve(options);
    Cli run =
        Cli.run(
            "run",
            source,
            "--cc",
            compiler,
            "--cflags=-w " + options,
            "--keep",
            kept,
            "--threads=2",
            "--format=json");
    assertThat(run.status()).as(run.out() + run.err()).isLessThan(2);
    assertThat(run.json().get("unchecked")).isEmpty();
    return new Outcome(
        Cli.run("sql", kept, BYTES, "--format=csv").out().lines().toList(),
        run.racingLines().stream().distinct().sorted().toList());
  }
}
