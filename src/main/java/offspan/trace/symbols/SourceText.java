package offspan.trace.symbols;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** Reads lines of source files. A file that cannot be read has none. */
public final class SourceText {
  /** The checksum of a line whose text at the time of the run is not known. */
  public static final long UNKNOWN = 0;

  /** The checksum of a line whose file was changed after it was compiled. No text has it. */
  public static final long OUTDATED = 1;

  private static final long LARGEST_FILE = 1 << 26;

  private static final String BYTE_ORDER_MARK = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);

  private final Map<String, List<byte[]>> files = new HashMap<>();

  /** Bytes that are not UTF-8 come as replacement characters. */
  public Optional<String> line(String file, int number) {
    return bytes(file, number).map(bytes -> new String(bytes, UTF_8));
  }

  /**
   * Where in the text of a line a compiler's column points, if within it. Compilers count the
   * file's bytes, from 1.
   */
  public OptionalInt index(String file, int number, int column) {
    byte[] bytes = bytes(file, number).orElse(new byte[0]);
    if (column < 1 || column > bytes.length) {
      return OptionalInt.empty();
    }
    char[] before = new String(bytes, 0, column - 1, UTF_8).toCharArray();
    char[] whole = new String(bytes, UTF_8).toCharArray();
    // A column within a character leaves a part of it, which decodes to something else.
    int differs = Arrays.mismatch(before, whole);
    return OptionalInt.of(differs < 0 ? whole.length - 1 : differs);
  }

  private Optional<byte[]> bytes(String file, int number) {
    List<byte[]> lines = files.computeIfAbsent(file, SourceText::read);
    return number < 1 || number > lines.size()
        ? Optional.empty()
        : Optional.of(lines.get(number - 1));
  }

  /** A checksum of a line as it is now, blind to white space. */
  public long checksum(String file, int number) {
    return line(file, number).map(SourceText::checksum).orElse(UNKNOWN);
  }

  /**
   * The numbers of the lines that the code of a line may stand on. In Fortran, a statement's
   * earlier lines count.
   */
  public List<Integer> statement(String file, int number) {
    return FortranStatements.isFortran(file)
        ? FortranStatements.upTo(file, number, each -> line(file, each).orElse(""))
        : List.of(number);
  }

  /** The text of those lines. */
  public String statementText(String file, int number) {
    return statement(file, number).stream()
        .map(each -> line(file, each).orElse(""))
        .collect(Collectors.joining("\n"));
  }

  /** As {@link #checksum(String, int)}, over those lines. */
  public long statementChecksum(String file, int number) {
    return checksum(statementText(file, number));
  }

  private static long checksum(String line) {
    CRC32 checksum = new CRC32();
    checksum.update(line.replaceAll("\\s", "").getBytes(UTF_8));
    return Math.max(checksum.getValue(), OUTDATED + 1);
  }

  private static List<byte[]> read(String file) {
    try {
      Path path = Path.of(file);
      if (!Files.isRegularFile(path) || Files.size(path) > LARGEST_FILE) {
        return List.of();
      }
      // This charset has a character for each byte, so the lines keep theirs.
      String text = Files.readString(path, ISO_8859_1);
      return text.substring(text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0)
          .lines()
          .map(line -> line.getBytes(ISO_8859_1))
          .toList();
    } catch (IOException | InvalidPathException e) {
      return List.of();
    }
  }
}
