package offspan.trace.recorded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import offspan.base.OffspanException;
import offspan.trace.Warning;

/**
 * A small text file of tab-separated rows whose last line is the checksum of the others, so that a
 * half-written or altered file never passes for whole. Tabs and line ends are percent-encoded.
 */
final class CheckedRows {
  static final String WARNING = "warning";

  private static final String INCOMPLETE = "incomplete";

  private final StringBuilder text = new StringBuilder();

  void add(String kind, Object... fields) {
    text.append(kind);
    for (Object field : fields) {
      text.append('\t').append(encode(field.toString()));
    }
    text.append('\n');
  }

  void add(Warning warning) {
    add(WARNING, warning.cause(), warning.message(), warning.incomplete() ? INCOMPLETE : "note");
  }

  static Warning warning(List<String> row) {
    return new Warning(row.get(1), row.get(2), row.get(3).equals(INCOMPLETE));
  }

  void writeTo(Path file) {
    String rows = text.toString();
    try {
      Files.write(file, (rows + checksumLine(rows)).getBytes(UTF_8));
    } catch (IOException e) {
      throw OffspanException.io("write", file, e);
    }
  }

  /**
   * The rows of a file, or nothing if it is missing, unreadable or damaged.
   *
   * @throws IllegalArgumentException if a field is wrongly encoded
   */
  static Optional<List<List<String>>> read(Path file) {
    String whole;
    try {
      whole = Files.readString(file);
    } catch (IOException e) {
      return Optional.empty();
    }
    String rows = whole.substring(0, whole.lastIndexOf('\n', whole.length() - 2) + 1);
    if (!whole.equals(rows + checksumLine(rows))) {
      return Optional.empty();
    }
    return Optional.of(rows.lines().map(CheckedRows::fields).toList());
  }

  private static List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    for (String field : line.split("\t", -1)) {
      fields.add(URLDecoder.decode(field.replace("+", "%2B"), UTF_8));
    }
    return fields;
  }

  private static String encode(String field) {
    return field.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A").replace("\r", "%0D");
  }

  private static String checksumLine(String rows) {
    CRC32 checksum = new CRC32();
    checksum.update(rows.getBytes(UTF_8));
    return "crc32\t" + Long.toHexString(checksum.getValue()) + "\n";
  }
}
