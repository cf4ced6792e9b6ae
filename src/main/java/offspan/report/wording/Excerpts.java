package offspan.report.wording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.text.Terminal;
import offspan.report.Frame;
import offspan.trace.symbols.SourceText;

/** Shows source lines, as long as they still are what ran. */
public final class Excerpts {
  /** A line that is safe to print, cut where a frame's column points. */
  public record Line(int number, String before, String token, String after) {}

  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{N}_]+|[-+*/%&|^<>=]{1,3}|.|");
  private static final int MARGIN = 160;

  private final SourceText sources = new SourceText();

  /**
   * The line of a frame, with so many before and after it; none if it is missing or has changed.
   */
  public List<Line> around(Frame frame, int context) {
    long now = sources.checksum(frame.file(), frame.line());
    if (now == SourceText.UNKNOWN
        || (frame.checksum() != SourceText.UNKNOWN && frame.checksum() != now)) {
      return List.of();
    }
    List<Line> lines = new ArrayList<>();
    for (int offset = -context; offset <= context; offset++) {
      int number = frame.line() + offset;
      int column = offset == 0 ? frame.column() : 0;
      sources.line(frame.file(), number).ifPresent(text -> lines.add(cut(number, text, column)));
    }
    return lines;
  }

  /** Compilers count columns in bytes, from 1. Without one, the token is all of the code. */
  private static Line cut(int number, String text, int column) {
    byte[] bytes = text.getBytes(UTF_8);
    int start = text.length() - text.stripLeading().length();
    int end = Math.max(start, text.stripTrailing().length());
    if (column > 0 && column <= bytes.length) {
      start = Math.min(text.length(), new String(bytes, 0, column - 1, UTF_8).length());
      Matcher token = TOKEN.matcher(text).region(start, text.length());
      end = token.lookingAt() ? token.end() : start;
    }
    end = Math.min(end, start + MARGIN);
    return new Line(
        number,
        (start > MARGIN ? "..." : "") + safe(text.substring(Math.max(0, start - MARGIN), start)),
        safe(text.substring(start, end)),
        safe(text.substring(end, Math.min(text.length(), end + MARGIN)))
            + (text.length() > end + MARGIN ? "..." : ""));
  }

  private static String safe(String text) {
    return Terminal.printable(text.replace("\t", "    "));
  }
}
