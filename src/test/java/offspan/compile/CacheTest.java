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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
  void aBuildThatLosesTheRenameUsesTheWinners(@TempDir Path elsewhere) {
    Path winner =
        new Cache(elsewhere).folder("x", draft -> Files.createFile(draft.resolve("winner")));
    Path folder = new Cache(root).folder("x", draft -> Files.move(winner, root.resolve("x")));

    assertThat(folder.resolve("winner")).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"who", "WHOLE", "deleted", "all deleted"})
  void aDamagedFolderIsBuiltAgain(String damage) throws IOException {
    WholeFile.Content<Path> content = draft -> Files.writeString(draft.resolve("file"), "whole");
    Path file = new Cache(root).folder("x", content).resolve("file");
    Files.writeString(file, damage);
    if (damage.endsWith("deleted")) {
      Files.delete(file);
    }
    if (damage.startsWith("all")) {
      Files.delete(file.resolveSibling(".contents"));
    }

    assertThat(new Cache(root).existing("x")).isEmpty();
    assertThat(new Cache(root).folder("x", content).resolve("file")).hasContent("whole");
  }
}
