package offspan.record;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;

/**
 * Chooses parallel regions by where their directives stand.
 *
 * @param name the end of a file's path or, if no line is given, also a function
 * @param first the lowest line, or 0 if none is given
 */
public record Selector(String name, int first, int last) {
  private static final Pattern WITH_LINES = Pattern.compile("(.*[^:]):(\\d{1,9})(?:-(\\d{1,9}))?");

  /** Reads FILE, FILE:LINE, FILE:FIRST-LAST or FUNCTION. */
  public static Selector parse(String text) {
    Matcher lines = WITH_LINES.matcher(text);
    if (!lines.matches()) {
      boolean isName = text.matches("[^\\n]*[^\\n:]") && !text.matches("(.*[^:])?:[-\\d].*");
      return checked(isName, text, new Selector(text, 0, Integer.MAX_VALUE));
    }
    int first = Integer.parseInt(lines.group(2));
    int last = lines.group(3) == null ? first : Integer.parseInt(lines.group(3));
    return checked(first > 0 && first <= last, text, new Selector(lines.group(1), first, last));
  }

  private static Selector checked(boolean isValid, String text, Selector selector) {
    if (!isValid) {
      throw new OffspanException(
          "'%s' names no region; write a function, a file, or lines as in solver.c:40 or solver.c:40-90"
              .formatted(text));
    }
    return selector;
  }

  /** As {@code recorder/selection.c} reads it. */
  String forRecorder() {
    return first + " " + last + " " + name.replaceFirst("^(\\.\\.?/)+", "") + "\n";
  }

  @Override
  public String toString() {
    return first == 0 ? name : name + ":" + first + (last == first ? "" : "-" + last);
  }
}
