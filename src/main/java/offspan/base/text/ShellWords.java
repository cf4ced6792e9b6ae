package offspan.base.text;

import java.util.ArrayList;
import java.util.List;
import offspan.base.OffspanException;

/** Splits text into words by a POSIX shell's quoting rules, and expands nothing. */
public final class ShellWords {
  private static final char UNQUOTED = ' ';
  private static final String ESCAPABLE_IN_DOUBLE_QUOTES = "\"\\$`\n";

  private ShellWords() {}

  /** The words of {@code text}, which errors call {@code origin}. */
  public static List<String> split(String text, String origin) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    char quote = UNQUOTED;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '\\' && at + 1 < text.length() && escapes(quote, text.charAt(at + 1))) {
        at++;
        if (text.charAt(at) != '\n') {
          word.append(text.charAt(at));
        }
      } else if (quote == UNQUOTED && (next == '\'' || next == '"')) {
        quote = next;
        begun = true;
      } else if (quote == UNQUOTED && Character.isWhitespace(next)) {
        if (begun || !word.isEmpty()) {
          words.add(word.toString());
        }
        word.setLength(0);
        begun = false;
      } else if (next == quote) {
        quote = UNQUOTED;
      } else {
        word.append(next);
      }
    }
    if (quote != UNQUOTED) {
      throw new OffspanException(origin + ": a " + quote + " is never closed in: " + text);
    }
    if (begun || !word.isEmpty()) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean escapes(char quote, char escaped) {
    return quote == UNQUOTED || (quote == '"' && ESCAPABLE_IN_DOUBLE_QUOTES.indexOf(escaped) >= 0);
  }
}
