package offspan.trace.symbols;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Finds the lines of a continued statement. gfortran gives all its accesses the last of them. */
public final class FortranStatements {
  private static final Pattern SOURCE = Pattern.compile("(?is).*\\.(f|for|ftn|fpp|f\\d\\d)");
  private static final Pattern FIXED_FORM = Pattern.compile("(?is).*\\.(f|for|ftn|fpp|f77)");
  private static final Pattern FIXED_CONTINUATION = Pattern.compile("(?s)( {5}[^ 0]|\t[1-9]).*");
  private static final Pattern FREE_CONTINUED = Pattern.compile("(?s)[^!]*&\\s*(!.*)?");
  private static final Pattern FREE_COMMENT = Pattern.compile("(?s)\\s*([!#].*)?");
  private static final Pattern FIXED_COMMENT =
      Pattern.compile("(?s)[cC*].*|\\s*|(?! {5}\\S)\\s*[!#].*");

  /** The standard's limit on continuation lines. */
  private static final int MOST_LINES = 256;

  private FortranStatements() {}

  public static boolean isFortran(String file) {
    return SOURCE.matcher(file).matches();
  }

  public static boolean isFixedForm(String file) {
    return FIXED_FORM.matcher(file).matches();
  }

  /** The numbers of the statement's lines up to {@code last}, without the comments among them. */
  static List<Integer> upTo(String file, int last, IntFunction<String> text) {
    boolean fixed = isFixedForm(file);
    Deque<Integer> lines = new ArrayDeque<>(List.of(last));
    for (int number = last - 1; number > 0 && last - number < MOST_LINES; number--) {
      String line = text.apply(number);
      if (!(fixed ? FIXED_COMMENT : FREE_COMMENT).matcher(line).matches()) {
        if (!(fixed
                ? FIXED_CONTINUATION.matcher(text.apply(lines.getFirst()))
                : FREE_CONTINUED.matcher(line))
            .matches()) {
          break;
        }
        lines.addFirst(number);
      }
    }
    return List.copyOf(lines);
  }
}
