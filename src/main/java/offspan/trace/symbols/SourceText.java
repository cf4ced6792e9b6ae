package offspan.trace.symbols;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;

/** Reads lines of source files. A file that cannot be read has none. */
public final class SourceText {
  /** The checksum of a line whose text at the time of the run is not known. */
  public static final long UNKNOWN = 0;

  /** The checksum of a line whose file was changed after it was compiled. No text has it. */
  public static final long OUTDATED = 1;

  private static final long LARGEST_FILE = 1 << 26;

  private final Map<String, List<String>> files = new HashMap<>();

  public Optional<String> line(String file, int number) {
    List<String> lines = files.computeIfAbsent(file, SourceText::read);
    return number < 1 || number > lines.size()
        ? Optional.empty()
        : Optional.of(lines.get(number - 1));
  }

  /** A checksum of a line as it is now, blind to white space. */
  public long checksum(String file, int number) {
    return line(file, number).map(SourceText::checksum).orElse(UNKNOWN);
  }

  private static long checksum(String line) {
    CRC32 checksum = new CRC32();
    checksum.update(line.replaceAll("\\s", "").getBytes(UTF_8));
    return Math.max(checksum.getValue(), OUTDATED + 1);
  }

  private static List<String> read(String file) {
    try {
      Path path = Path.of(file);
      if (!Files.isRegularFile(path) || Files.size(path) > LARGEST_FILE) {
        return List.of();
      }
      String text = new String(Files.readAllBytes(path), UTF_8);
      return text.substring(text.startsWith("\uFEFF") ? 1 : 0).lines().toList();
    } catch (IOException | InvalidPathException e) {
      return List.of();
    }
  }
}
