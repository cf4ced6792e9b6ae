package offspan.report.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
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
    if (!unchanged(frame)) {
      return List.of();
    }
    List<Line> lines = new ArrayList<>();
    for (int offset = -context; offset <= context; offset++) {
      int number = frame.line() + offset;
      OptionalInt index = offset == 0 ? index(frame) : OptionalInt.empty();
      sources.line(frame.file(), number).ifPresent(text -> lines.add(cut(number, text, index)));
    }
    return lines;
  }

  /** A frame's column in UTF-16 code units, from 1, if it has one and its line can be shown. */
  public OptionalInt utf16Column(Frame frame) {
    OptionalInt index = unchanged(frame) ? index(frame) : OptionalInt.empty();
    return index.isPresent() ? OptionalInt.of(index.getAsInt() + 1) : index;
  }

  private boolean unchanged(Frame frame) {
    long now = sources.checksum(frame.file(), frame.line());
    return now != SourceText.UNKNOWN
        && (frame.checksum() == SourceText.UNKNOWN || frame.checksum() == now);
  }

  private OptionalInt index(Frame frame) {
    return sources.index(frame.file(), frame.line(), frame.column());
  }

  /** Without an index, the token is all of the code. */
  private static Line cut(int number, String text, OptionalInt index) {
    int start = text.length() - text.stripLeading().length();
    int end = Math.max(start, text.stripTrailing().length());
    if (index.isPresent()) {
      start = index.getAsInt();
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
