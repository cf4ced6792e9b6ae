package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PausedRecordingTest {
  private static final LabelledProgram PROGRAM =
      new LabelledProgram(Path.of("src/test/resources/recorder/paused.c"));

  @Test
  void whatWasLeftOutIsNamedAndRulesOutACleanVerdict() {
    Cli result = PROGRAM.run();
    assertThat(result.racingLines()).isEmpty();
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.json().get("warnings").toString())
        .containsPattern("pause at \\S*paused.c:9 \\(3 parallel regions began")
        .containsPattern("end at \\S*paused.c:18 \\(1 parallel region began");
  }

  @Test
  void onlyTheRaceOutsideThePauseIsReported() {
    Cli result = PROGRAM.run("--cflags=-O2", "--", "race");
    assertThat(result.racingLines()).containsExactly("17-17");
    assertThat(result.status()).isEqualTo(1);
  }
}
