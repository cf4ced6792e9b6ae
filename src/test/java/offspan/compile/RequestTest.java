package offspan.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTest {
  @ParameterizedTest
  @CsvSource({
    "--version, QUESTION",
    "-v -o a.out -I include -x c, QUESTION",
    "-c a.c, COMPILE",
    "-MM a.c, COMPILE",
    "-E -, COMPILE",
    "-r a.o b.o, COMPILE",
    "-static -c a.c, COMPILE",
    "-MD -MF -c a.c, LINK",
    "a.o -Xlinker -E, LINK",
    "-l main, LINK"
  })
  void knowsHowFarToGo(String line, Request.Goal goal) {
    assertThat(of(line).goal()).isEqualTo(goal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.c -s -g0 -flto=thin -gsplit-dwarf -O3 | a.c -O3",
        "a.o -fopenmp=libgomp -l gomp /lib/libgomp.so.1 -lompx | a.o -lompx",
        "a.o -Wl,-s,-z,now -Wl,--strip-all -Xlinker -s | a.o -Wl,-z,now",
        "a.c -fsanitize=thread,undefined -fsanitize=thread | a.c -fsanitize=undefined",
        "a.c -ffile-prefix-map=/a=. | a.c -fmacro-prefix-map=/a=.",
        "a.c -o -s -MT -g0 | a.c -o -s -MT -g0"
      })
  void dropsOnlyWhatWouldHideAccessesOrLines(String line, String kept) {
    assertThat(String.join(" ", of(line).arguments())).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({"a.o -static, -static", "-c a.c -fsanitize=address, -fsanitize=address"})
  void refusesWhatCannotBeRecorded(String line, String culprit) {
    assertThatThrownBy(() -> of(line))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining(culprit);
  }

  @Test
  void responseFilesNestButNotForEver(@TempDir Path folder) throws IOException {
    Path inner = Files.writeString(folder.resolve("inner"), "-s 'a b.c'\n-DX=\\\"y\\\" \"\"");
    Path outer = Files.writeString(folder.resolve("outer"), "-c @" + inner);
    assertThat(of("@" + outer).arguments()).containsExactly("-c", "a b.c", "-DX=\"y\"", "");

    Files.writeString(inner, "@" + outer);
    assertThatThrownBy(() -> of("@" + outer)).hasMessageContaining("includes itself");
  }

  @Test
  void aLongCommandGoesThroughAFileUnchanged() {
    List<String> arguments = Collections.nCopies(10_000, "it's a \"b\\c\"");
    try (Scratch scratch = Scratch.create()) {
      List<String> shortened = ResponseFiles.shorten(arguments, scratch);

      assertThat(shortened).hasSize(1);
      assertThat(ResponseFiles.expand(shortened)).isEqualTo(arguments);
    }
  }

  private static Request of(String line) {
    return Request.of(List.of(line.split(" ")));
  }
}
