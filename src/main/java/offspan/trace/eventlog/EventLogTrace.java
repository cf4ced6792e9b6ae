package offspan.trace.eventlog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;
import offspan.trace.Code;
import offspan.trace.Trace;
import offspan.trace.TraceSink;

/** A run written as JSON Lines: a header, then one OMPT event or memory access on each line. */
public final class EventLogTrace implements Trace {
  private static final int SNIFFED_BYTES = 4096;

  /** The gzip magic, or a bracket after byte-order marks, blanks and the zeros of UTF-16. */
  private static final Pattern START =
      Pattern.compile("\\x1f\\x8b|[\\xef\\xbb\\xbf\\xfe\\xff\\x00\\s]*+[{\\[]");

  private final Path file;

  public EventLogTrace(Path file) {
    this.file = file;
  }

  /** Whether the file looks like JSON or gzip. The reader explains what else it may lack. */
  public static boolean recognises(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(SNIFFED_BYTES), ISO_8859_1);
      boolean likely = START.matcher(start).lookingAt() || start.contains(LogReader.FORMAT);
      // A DuckDB file opens with a checksum, which can spell anything.
      return likely && !start.startsWith("DUCK", Long.BYTES);
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  @Override
  public String format() {
    return "event log";
  }

  @Override
  public void read(Code code, TraceSink sink) {
    try (TextInput input = TextInput.open(file)) {
      new LogReader(file, input, code, sink).read();
    }
  }
}
