package offspan.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import offspan.base.io.WholeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir private Path root;

  @Test
  void manyAskAndOneBuilds() {
    AtomicInteger builds = new AtomicInteger();
    WholeFile.Content<Path> content =
        draft -> Files.writeString(draft.resolve("file"), "build " + builds.incrementAndGet());

    assertThat(
            IntStream.range(0, 16).parallel().mapToObj(i -> new Cache(root).folder("x", content)))
        .allSatisfy(folder -> assertThat(folder.resolve("file")).hasContent("build 1"));
    assertThat(builds).hasValue(1);
  }

  @Test
  void aFailedBuildLeavesNothingThatLooksFinished() {
    WholeFile.Content<Path> failing =
        draft -> {
          Files.createFile(draft.resolve("half"));
          throw new IOException("the disk is full");
        };

    assertThatThrownBy(() -> new Cache(root).folder("x", failing))
        .hasMessageContainingAll("the disk is full", "XDG_CACHE_HOME");
    assertThat(root.toFile().list()).containsExactly("lock");
  }

  @Test
  void aBuildThatLosesTheRenameUsesTheWinners() {
    Path folder =
        new Cache(root)
            .folder("x", draft -> Files.createDirectories(root.resolve("x").resolve("winner")));

    assertThat(folder.resolve("winner")).exists();
  }
}
