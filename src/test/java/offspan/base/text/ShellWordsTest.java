package offspan.base.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import offspan.base.process.Subprocess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellWordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "  -O2\t-g  ",
        "-DA='b c' -I\"d e\"/f g\\ h",
        "'' \"\" a''b",
        "'a\\' \"b\\\"c\\d\\\\\" \\'",
        "\"it's\" '\"' a\\\nb"
      })
  void splitsAsAShellDoes(String text) {
    String script = "for word in " + text + "; do printf '%s\\n' \"$word\"; done";
    List<String> words =
        Subprocess.capture(new ProcessBuilder("sh", "-c", script), "").output().lines().toList();
    assertThat(ShellWords.split(text, "test")).isEqualTo(words);
  }

  @Test
  void expandsNothing() {
    assertThat(ShellWords.split("$HOME *.c `id`;", "test"))
        .containsExactly("$HOME", "*.c", "`id`;");
  }
}
