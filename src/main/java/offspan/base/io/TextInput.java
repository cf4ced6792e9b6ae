package offspan.base.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.GZIPInputStream;
import offspan.base.OffspanException;
import offspan.base.timing.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file line by line, however it was saved: gzipped or not, UTF-8 or UTF-16, with or
 * without a byte-order mark, with LF, CRLF or CR line ends. Every text input comes through here.
 */
public final class TextInput implements Closeable {
  /** The longest line that is read, in characters. */
  public static final int MAX_LINE_LENGTH = 1 << 24;

  /** Stands for bytes that are no character. It is half of a pair, so no sound text holds it. */
  public static final char BAD_BYTE = '\uDFFF';

  /** What to say of a {@link #BAD_BYTE} outside a comment. */
  public static final String NOT_UTF_8 = "this is not UTF-8 text; save the file as UTF-8";

  private final Path file;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private long lineNumber;
  private boolean afterCarriageReturn;
  private boolean lineEnded = true;
  private boolean cutShort;
  private boolean markBadBytes;

  private TextInput(Path file, InputStream in) throws IOException {
    this.file = file;
    this.in = in;
    this.decoder = charsetOf(in).newDecoder();
  }

  public static TextInput open(Path file) {
    try {
      InputStream in = new BufferedInputStream(withProgress(file));
      try {
        boolean gzipped = firstTwoBytes(in) == 0x1f8b;
        return new TextInput(file, gzipped ? inflating(in) : in);
      } catch (IOException e) {
        in.close();
        throw e;
      }
    } catch (EOFException e) {
      throw new OffspanException(file + ": the gzip stream is cut short", e);
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  /**
   * Opens a file whose comments may be in another encoding, such as Latin-1. The caller refuses
   * each {@link #BAD_BYTE} that stands elsewhere.
   */
  public static TextInput openCommented(Path file) {
    TextInput input = open(file);
    input.markBadBytes = input.decoder.charset().equals(UTF_8);
    return input;
  }

  /** The whole file, each line ended by a line feed. */
  public static String readAll(Path file) {
    try (TextInput input = open(file)) {
      return input.readRest();
    }
  }

  /** All the lines that are left, each ended by a line feed. */
  public String readRest() {
    StringBuilder text = new StringBuilder();
    for (String line = readLine(); line != null; line = readLine()) {
      text.append(line).append('\n');
    }
    if (cutShort) {
      throw error("the file is cut short");
    }
    return text.toString();
  }

  /** Whether a file starts as plain UTF-8 does, which is all that most other programs read. */
  public static boolean isPlain(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return firstTwoBytes(in) != 0xefbb && charsetOf(in).equals(UTF_8);
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  /** The next line without its ending, or null after the last. */
  public @Nullable String readLine() {
    StringBuilder line = new StringBuilder();
    lineNumber++;
    while (chars.hasRemaining() || decodeMore()) {
      char[] array = chars.array();
      int start = chars.position();
      if (afterCarriageReturn && array[start] == '\n') {
        start++;
      }
      int end = start;
      while (end < chars.limit() && array[end] != '\n' && array[end] != '\r') {
        end++;
      }
      line.append(array, start, end - start);
      if (line.length() > MAX_LINE_LENGTH) {
        throw error("the line is longer than the limit of " + MAX_LINE_LENGTH + " characters");
      }
      boolean ended = end < chars.limit();
      afterCarriageReturn = ended && array[end] == '\r';
      chars.position(ended ? end + 1 : end);
      if (ended) {
        return withoutByteOrderMark(line);
      }
    }
    if (line.isEmpty()) {
      lineNumber--;
      return null;
    }
    lineEnded = false;
    return withoutByteOrderMark(line);
  }

  /** The number of the line read last, from 1. */
  public long lineNumber() {
    return lineNumber;
  }

  /** Whether the line read last had a line ending. Only a file's last line can lack one. */
  public boolean lineEnded() {
    return lineEnded;
  }

  /** Whether the file turned out to end inside a gzip stream or inside a character. */
  public boolean cutShort() {
    return cutShort;
  }

  /** A fault in the line read last. */
  public OffspanException error(String problem) {
    return new OffspanException(file + ":" + lineNumber + ": " + problem);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw OffspanException.io("close", file, e);
    }
  }

  private static InputStream withProgress(Path file) throws IOException {
    Progress.expect(Files.size(file));
    // A channel's stream tries to seek, which a pipe refuses.
    boolean pipe = Files.readAttributes(file, BasicFileAttributes.class).isOther();
    return new FilterInputStream(
        pipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file)) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        Progress.advance(Math.max(count, 0));
        return count;
      }
    };
  }

  /** A buffer that read ahead would drop what it had inflated when it met the end of a cut file. */
  private static InputStream inflating(InputStream in) throws IOException {
    return new BufferedInputStream(
        new GZIPInputStream(in) {
          @Override
          public int available() {
            return 0;
          }
        });
  }

  /** Marks also turn up inside a file that was joined from several. */
  private static String withoutByteOrderMark(StringBuilder line) {
    return line.substring(!line.isEmpty() && line.charAt(0) == '\uFEFF' ? 1 : 0);
  }

  /** Decodes up to a bad byte before it fails, so that the error names the right line. */
  private boolean decodeMore() {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, false);
    while (chars.position() == 0 && !result.isError() && readMore()) {
      result = decoder.decode(bytes, chars, false);
    }
    if (markBadBytes && chars.position() == 0 && bytes.hasRemaining()) {
      bytes.get();
      chars.put(BAD_BYTE).flip();
      return true;
    }
    chars.flip();
    if (result.isError() && !chars.hasRemaining()) {
      throw error("this is not " + decoder.charset() + " text; save the file as UTF-8");
    }
    return chars.hasRemaining();
  }

  private boolean readMore() {
    bytes.compact();
    int count = -1;
    try {
      count = cutShort ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
    } catch (EOFException e) {
      cutShort = true;
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    cutShort |= count < 0 && bytes.hasRemaining() && !markBadBytes;
    return count >= 0;
  }

  /** No text that we read starts with a zero byte beside another, unless it is UTF-16. */
  private static Charset charsetOf(InputStream in) throws IOException {
    int start = firstTwoBytes(in);
    if (start == 0xfeff || (start > 0 && start < 0x100)) {
      return UTF_16BE;
    }
    return start == 0xfffe || (start > 0 && (start & 0xff) == 0) ? UTF_16LE : UTF_8;
  }

  private static int firstTwoBytes(InputStream in) throws IOException {
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    return second < 0 ? -1 : first << 8 | second;
  }
}
