package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PausedRecordingTest {
  private static final LabelledProgram PROGRAM =
      new LabelledProgram(Path.of("src/test/resources/recorder/paused.c"));

  @Test
  void whatWasLeftOutIsNamedAndRulesOutACleanVerdict(@TempDir Path folder) {
    Path trace = folder.resolve("trace");
    Cli result = PROGRAM.run("--keep", trace);
    assertThat(Shards.merged(trace, 3, folder).json().get("warnings"))
        .isEqualTo(result.json().get("warnings"));
    assertThat(result.racingLines()).isEmpty();
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.json().get("warnings").toString())
        .containsPattern("pause at \\S*paused.c:9\"")
        .containsPattern("end at \\S*paused.c:18\"");
  }

  @Test
  void onlyTheRaceOutsideThePauseIsReported() {
    Cli result = PROGRAM.run("--cflags=-O2", "--", "race");
    assertThat(result.racingLines()).containsExactly("17-17");
    assertThat(result.status()).isEqualTo(1);
  }
}
