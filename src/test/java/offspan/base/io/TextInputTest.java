package offspan.base.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true"
  })
  void readsAnyEncodingAndLineEnding(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "one\r\ndéux\r\rthree\nfour";
    Path file = Files.write(folder.resolve("text"), text.getBytes(Charset.forName(charset)));
    assertThat(TextInput.readAll(file)).isEqualTo("one\ndéux\n\nthree\nfour\n");
  }

  @Test
  void namesTheLineOfABadByte() throws IOException {
    Path file =
        Files.write(folder.resolve("text"), new byte[] {'a', '\n', 'b', (byte) 0xe9, 'c', '\n'});
    assertThatThrownBy(() -> TextInput.readAll(file))
        .hasMessageContaining("text:2: this is not UTF-8");
  }

  @Test
  void noticesACutGzipStream() throws IOException {
    Path file = folder.resolve("text.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("one\ntwo\n".getBytes(UTF_8));
    }
    assertThat(TextInput.readAll(file)).isEqualTo("one\ntwo\n");
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 6));
    assertThatThrownBy(() -> TextInput.readAll(file)).hasMessageContaining("cut short");
    try (TextInput input = TextInput.open(file)) {
      assertThat(input.readLine()).isEqualTo("one");
    }
  }
}
