package offspan.trace.sword;

import static offspan.trace.sword.Samples.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import offspan.Needs;
import offspan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The whole pipeline on logs that SWORD's runtime wrote. */
class SwordVerdictTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "/sword/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void embeddedEngine(String name, String expected) {
    assertVerdict(Cli.check(sample(name), "--engine", "embedded"), expected);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/sword/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void souffle(String name, String expected) {
    Needs.tools("souffle");
    assertVerdict(Cli.check(sample(name), "--engine", "souffle"), expected);
  }

  @Test
  void theExampleShowsItsRace() {
    assertVerdict(Cli.check("traces/sword-master-critical"), "8-10");
  }

  @Test
  void withoutSymbolsOnlyTheRaceBetweenTeamsIsCertain() throws IOException {
    JsonNode races = Cli.check(Samples.copy("j_nested", folder.resolve("log"))).json().get("races");
    assertThat(races)
        .map(race -> race.path("uncertain").asBoolean())
        .containsExactlyInAnyOrder(true, true, false);
  }

  @Test
  void aGeneratedLogIsClean() throws IOException {
    LogGenerator.generate(folder, 600_000);
    assertVerdict(Cli.check(folder), "none");
  }

  private static void assertVerdict(Cli check, String expected) {
    boolean complete = check.json().get("complete").asBoolean();
    switch (expected) {
      // The race of an "any" case is not in its log, so the log must not yield another.
      case "any" -> assertThat(check.racingLines()).isEmpty();
      case "not-clean" -> {
        assertThat(complete).isFalse();
        assertThat(check.racingLines()).isEmpty();
        assertThat(check.status()).isEqualTo(3);
      }
      case "none" -> {
        assertThat(check.racingLines()).isEmpty();
        assertThat(check.status()).as(check.out()).isZero();
      }
      default -> {
        assertThat(check.racingLines()).containsExactly(expected.split(","));
        assertThat(check.json().get("races")).noneMatch(race -> race.path("uncertain").asBoolean());
        assertThat(complete).as(check.out()).isTrue();
        assertThat(check.status()).isEqualTo(1);
      }
    }
  }
}
