package offspan.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import offspan.trace.Code;
import offspan.trace.DataType;
import offspan.trace.Declarations;
import offspan.trace.SourceFrame;
import offspan.trace.Storage;
import offspan.trace.Unchecked;
import offspan.trace.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceFolderTest {
  private static final Manifest MANIFEST =
      new Manifest(
          -2,
          3,
          true,
          List.of(Warning.note("a", "two\r\nlines"), Warning.incomplete("b", "100%09")),
          Map.of(
              -1L,
              List.of(new SourceFrame("operator+", "tab\t/é.c", 4, 5, "a.so", 77)),
              7L,
              List.of()),
          List.of(new Code.Global("", 0x7fff00000000L, 8, "a.so")),
          List.of(new Code.Local(9, "f", "x", -8, 4)),
          new Declarations(
              List.of(
                  new DataType(
                      DataType.Kind.RECORD,
                      16,
                      0,
                      DataType.Bounds.NONE,
                      List.of(new DataType.Field("é", 8, 2))),
                  new DataType(
                      DataType.Kind.ARRAY, 8, 1, new DataType.Bounds(-1, 2, 4, 3), List.of())),
              List.of(
                  new Declarations.Variable(
                      9,
                      new Declarations.Source("f", "x", Storage.COPY, true),
                      -8,
                      1,
                      16,
                      new Declarations.Range(3, 20)))),
          List.of(new Code.HiddenState(5, 0x7f00, 4, "l64a", "")),
          List.of(new Unchecked("no_plugin", "a\tb", "x.c", 3)));

  @TempDir private Path folder;

  @Test
  void aManifestKeepsAnyText() {
    MANIFEST.write(folder);
    assertThat(Manifest.read(folder)).isEqualTo(MANIFEST);
  }

  @Test
  void everyCutAndEveryChangedByteOfAManifestIsNoticed() throws IOException {
    MANIFEST.write(folder);
    Files.createFile(folder.resolve("thread-0.log"));
    byte[] whole = Files.readAllBytes(folder.resolve("manifest"));
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
        Files.write(folder.resolve("manifest"), damaged);
        Manifest read = Manifest.read(folder);
        assertThat(read.run()).isZero();
        assertThat(read.threads()).isOne();
        assertThat(read.warnings()).singleElement().matches(Warning::incomplete);
      }
    }
  }

  @Test
  void onlyAFinishedRecordingWithAllItsProcessesIsWhole() throws IOException {
    assertWarns("holds no recorded process");
    Path recording = folder.resolve("recording-1");
    Path process = Files.createDirectories(recording.resolve("process-a"));
    assertWarns("never finished");
    TraceFolder.summarise(recording, List.of(process), List.of());
    assertThat(TraceFolder.warnings(folder)).isEmpty();
    Path late = Files.createDirectory(recording.resolve("process-b"));
    assertWarns("process-b began after");
    Files.delete(late);
    Files.delete(process);
    assertWarns("process-a was recorded, but is missing");
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    assertThat(TraceFolder.recognises(folder)).isFalse();
    TraceFolder.mark(folder);
    assertThat(TraceFolder.recognises(folder)).isTrue();
    Files.writeString(folder.resolve("format"), "offspan-trace 99\n");
    assertThatThrownBy(() -> TraceFolder.recognises(folder))
        .hasMessageContaining("offspan-trace 99");
  }

  private void assertWarns(String text) {
    assertThat(TraceFolder.warnings(folder))
        .singleElement()
        .matches(warning -> warning.incomplete() && warning.message().contains(text));
  }
}
