package offspan.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads excerpts from source files. A file that cannot be read costs only its excerpts. */
final class SourceLines {
  private static final long LARGEST_FILE = 1 << 26;

  private final Map<String, List<String>> files = new HashMap<>();

  Optional<String> line(String file, int number) {
    List<String> lines = files.computeIfAbsent(file, SourceLines::read);
    return number < 1 || number > lines.size()
        ? Optional.empty()
        : Optional.of(lines.get(number - 1));
  }

  private static List<String> read(String file) {
    try {
      Path path = Path.of(file);
      if (!Files.isRegularFile(path) || Files.size(path) > LARGEST_FILE) {
        return List.of();
      }
      return new String(Files.readAllBytes(path), UTF_8).lines().toList();
    } catch (IOException | InvalidPathException e) {
      return List.of();
    }
  }
}
