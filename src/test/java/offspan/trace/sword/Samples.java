package offspan.trace.sword;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The logs that SWORD's runtime wrote for the programs in {@code src/test/resources/sword}. */
final class Samples {
  static final Path ROOT = Path.of("src/test/resources/sword");

  private Samples() {}

  static Path sample(String name) {
    return ROOT.resolve(name);
  }

  /** Copies a sample's data files and metafiles, for a test to spoil. */
  static Path copy(String name, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (Stream<Path> files = Files.list(sample(name).resolve("sword_data"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    return folder;
  }
}
