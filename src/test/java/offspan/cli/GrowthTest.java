package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs with many thousand conflicting pairs put few of them to the rules, or none. */
class GrowthTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/growth");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "groups-no.c, 0",
    "release-sequence-no.c, 0",
    "tasks-under-lock-no.c, 0",
    "wavefront-no.c, 0",
    "queue-no.c, 300"
  })
  void aCleanProgramHasFewCandidates(String name, int most) throws IOException {
    Path trace = folder.resolve("trace");
    assertThat(Cli.run("run", PROGRAMS.resolve(name), "--keep", trace).status()).isZero();
    Cli.run("facts", trace, "--output", folder);
    assertThat(Files.readAllLines(folder.resolve("candidate.facts")))
        .hasSizeLessThanOrEqualTo(most);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tasks-under-lock-yes.c", "queue-yes.c"})
  void oneRacingPairAmongThemIsFound(String name) throws IOException {
    LabelledProgram program = new LabelledProgram(PROGRAMS.resolve(name));
    program.assertLines(program.run());
  }
}
