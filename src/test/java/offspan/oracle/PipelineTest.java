package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import offspan.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code check} finds exactly the oracle's races, whatever the schedule. For a longer search, run
 * {@code mvn test -Dtest=PipelineTest -Doracle.programs=500}.
 */
class PipelineTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("oracle.programs", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void embeddedEngineEqualsOracle(long seed) throws IOException {
    assertEqualsOracle(seed, 0);
    assertEqualsOracle(seed, 1, "--exhaustive");
    assertEqualsOracle(seed, 2, "--model=paper");
    assertEqualsOracle(seed, 3, "--model=paper", "--exhaustive");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 7})
  void souffleEqualsOracle(long seed) throws IOException {
    assumeTrue(Cli.souffleIsInstalled(), "souffle is not on PATH");
    assertEqualsOracle(seed, 4, "--engine=souffle");
    assertEqualsOracle(seed, 5, "--engine=souffle", "--model=paper", "--exhaustive");
  }

  private void assertEqualsOracle(long seed, int schedule, String... options) throws IOException {
    List<Statement> program = ProgramGenerator.program(seed);
    String log = Scheduler.run(program, 100 * seed + schedule);
    Path file = Files.writeString(folder.resolve("run.jsonl"), log);
    List<String> expected = new Oracle(program).races().stream().map(LinePair::toString).toList();

    Cli result = Cli.check(Stream.concat(Stream.of(file), Stream.of(options)).toArray());

    String run = "program %s, schedule %s, %s".formatted(seed, schedule, List.of(options));
    assertThat(result.racingLines()).as(run).containsExactlyInAnyOrderElementsOf(expected);
    if (options.length == 0) {
      assertThat(Cli.checkScreened(file).racingLines()).as(run).isEqualTo(result.racingLines());
    }
    if (hasTeamOfSeveral(program)) {
      assertThat(result.json().get("warnings")).as(run).isEmpty();
      assertThat(result.status()).as(run).isEqualTo(expected.isEmpty() ? 0 : 1);
    }
  }

  /** A run without one earns a warning in place of a clean verdict. */
  private static boolean hasTeamOfSeveral(List<Statement> task) {
    return task.stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Parallel region
                    && (region.members().size() > 1 || hasTeamOfSeveral(region.members().get(0))));
  }
}
