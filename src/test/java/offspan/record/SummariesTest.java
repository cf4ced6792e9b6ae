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

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"clang, -O2", "clang, -O3 -march=native", "gcc, -O2", "gcc, -O3 -march=native"})
  void theyCoverTheBytesThatAHookForEachAccessRecords(String compiler, String options)
      throws IOException {
    Needs.tools(compiler);
    long seed = Long.getLong("seed", 0) + (compiler + options).length();
    Path source = Files.writeString(folder.resolve("nests.c"), new LoopNests(seed).program(NESTS));
    List<String> expected = bytes(source, compiler, "-O0");
    String assembly =
        new Workshop(folder).run("offspan-%s %s -w -S nests.c -o -".formatted(compiler, options));

    assertThat(expected).hasSizeGreaterThan(NESTS);
    assertThat(assembly.split("__offspan_summary", -1)).hasSizeGreaterThan(NESTS);
    assertThat(bytes(source, compiler, options)).containsExactlyElementsOf(expected);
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

  private List<String> bytes(Path source, String compiler, String options) {
    Path kept = folder.resolve(options);
    Cli run = Cli.run("run", source, "--cc", compiler, "--cflags=-w " + options, "--keep", kept);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return Cli.run("sql", kept, BYTES, "--format=csv").out().lines().toList();
  }
}
