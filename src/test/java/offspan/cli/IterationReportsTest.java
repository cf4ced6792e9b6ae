package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user is told about iterations: which meet, what parts them, and what was not compared. */
class IterationReportsTest {
  private static final String PAIRS = "for (int i = 0; i < 1024; i++) a[i / 2] += i;";

  @TempDir private Path folder;

  @Test
  void theThreadCountThatAReportGivesShowsTheRaceBetweenThreads() throws IOException {
    Path source = program("parallel for", "for (int i = 0; i < 12; i++) a[i == 4 ? 3 : i] += i;");

    assertThat(run(source, "--threads=2").out())
        .containsIgnoringWhitespaces(
            "iterations 3 and 4 (counting from 0) of the loop at line 3 both write",
            "this run gave both to one thread, but a run with 3 threads would not");
    assertThat(run(source, "--threads=3", "--no-iterations").status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parallel for schedule(guided) | i == 4 ? 3 : i | schedule(static,1) with 2 threads would not
          parallel master taskloop num_tasks(2) | i / 2 | grainsize(1) would put them in different tasks
          simd | i % 5 | simd lets 6 iterations run at once
          """)
  void otherLoopsArePartedByAClauseOrAVector(String directive, String index, String advice)
      throws IOException {
    Cli result = run(program(directive, "for (int i = 0; i < 64; i++) a[" + index + "] += i;"));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).containsIgnoringWhitespaces(advice);
  }

  @Test
  void aReportSaysThatIterationsWereNotToldApart() throws IOException {
    Cli result = run(program("parallel for", PAIRS), "--no-iterations", "--format=json");

    assertThat(result.racingLines()).isEmpty();
    assertThat(result.json().get("unchecked").toString()).contains("--no-iterations");
  }

  @Test
  void aLoopThatOutgrowsItsMemoryIsNamed() throws IOException {
    Path source =
        program("parallel for", "for (long i = 0; i < 1 << 20; i++) a[i * i * 2 + i & 0xfffff]++;");

    assertThat(run(source, "--format=json").json().get("unchecked")).isEmpty();
    assertThat(run(source, "--loop-memory=1").out())
        .containsIgnoringWhitespaces("outgrew --loop-memory", "loop.c:3");
  }

  @Test
  void contradictoryOptionsAreRefused() throws IOException {
    Path source = program("parallel for", PAIRS);

    run(source, "--loop-memory=0").assertRefused("--loop-memory must be at least 1");
    run(source, "--loop-memory=8", "--no-iterations").assertRefused("exclude each other");
  }

  @Test
  void meetingsAreTablesAndTheRulesJudgeThem() throws IOException {
    Path trace = folder.resolve("trace");
    Path source = program("parallel for schedule(static, 2)", PAIRS);
    String query =
        """
        SELECT DISTINCT construct, schedule, chunk, iterations, second_iteration - first_iteration AS gap
        FROM meetings JOIN loops ON loop = second_loop
        """;

    assertThat(run(source, "--keep", trace).status()).isZero();
    assertThat(Cli.run("sql", trace, query, "--format=csv").out())
        .endsWith("for,static,2,1024,1\n");
  }

  private Path program(String directive, String loop) throws IOException {
    return Files.writeString(
        folder.resolve("loop.c"),
        "int a[1 << 20];\nint main(void) {\n#pragma omp %s\n%s\n}\n".formatted(directive, loop));
  }

  private static Cli run(Path source, Object... options) {
    boolean counted = Stream.of(options).anyMatch(o -> o.toString().startsWith("--threads"));
    Stream<Object> command =
        counted ? Stream.of("run", source) : Stream.of("run", source, "--threads=2");
    return Cli.run(Stream.concat(command, Stream.of(options)).toArray());
  }
}
