package offspan.base.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("report"), "old");
    assertThatThrownBy(
            () ->
                WholeFile.writeText(
                    file,
                    out -> {
                      out.write("half");
                      out.flush();
                      throw new IOException("No space left on device");
                    }))
        .hasMessage(file + ": cannot write: No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("report");
  }

  /** As the marker of a trace does, which the ranks of a job all write at once. */
  @Test
  void aFileThatAppearsMeanwhileIsNotAppendedTo() throws Exception {
    for (int round = 0; round < 400; round++) {
      Path file = folder.resolve("marker" + round);
      Path draft = Files.writeString(folder.resolve("draft"), "whole");
      long start = System.nanoTime() + 2_000_000;
      long rivalStart = start + (round % 40 - 20) * 1000;
      FutureTask<Path> rival =
          new FutureTask<>(
              () -> {
                spinUntil(rivalStart);
                return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
              });
      new Thread(rival).start();
      spinUntil(start);
      WholeFile.writeText(file, out -> out.write("whole"));
      rival.get();
      assertThat(file).hasContent("whole");
    }
  }

  private static void spinUntil(long time) {
    while (System.nanoTime() < time) {
      Thread.onSpinWait();
    }
  }

  @Test
  void writesThroughASymbolicLink() throws IOException {
    Path file = Files.writeString(folder.resolve("report"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    WholeFile.writeText(link, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }
}
