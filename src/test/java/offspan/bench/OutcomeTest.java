package offspan.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTest {
  @ParameterizedTest
  @CsvSource({
    "true, 0, MISSED",
    "true, 1, FOUND",
    "true, 3, NO_VERDICT",
    "false, 0, CLEAN",
    "false, 1, FALSE_ALARM",
    "false, 2, NO_VERDICT",
    "false, 3, NO_VERDICT"
  })
  void onlyAVerdictCanBeRight(boolean racy, int status, Outcome expected) {
    assertThat(Outcome.of(racy, new Cli(status, "", ""))).isEqualTo(expected);
  }

  @Test
  void aRunWithoutATeamIsCountedApart() {
    String serial = "offspan: warning: no team had two threads\n";
    assertThat(Outcome.of(false, new Cli(3, "", serial))).isEqualTo(Outcome.SERIAL);
    assertThat(Outcome.of(true, new Cli(3, "", serial))).isEqualTo(Outcome.MISSED);
    assertThat(Outcome.of(false, new Cli(3, "", serial + "offspan: warning: cut short")))
        .isEqualTo(Outcome.NO_VERDICT);
  }

  @Test
  void aProgramThatDoesNotCompileIsCountedApart(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("broken-no.c"), "#error on purpose\n");
    assertThat(Outcome.of(false, Cli.run("run", source))).isEqualTo(Outcome.NOT_BUILT);
  }
}
