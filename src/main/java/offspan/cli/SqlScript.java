package offspan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text cut into SQL statements, which end with a semicolon, and commands, which are lines that
 * start with a dot.
 *
 * @param finished whether no statement is left open at the end
 */
record SqlScript(List<String> parts, boolean finished) {
  /** A comment, quoted text or a single character. What is never closed runs to the end. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(?<blank>\\s+|--[^\\n]*|/\\*.*?\\*/)|/\\*.*|(?<!\\w)[eE]'(?:[^'\\\\]++|\\\\.)*+'?"
              + "|'[^']*'?|\"[^\"]*\"?|(?<tag>\\$(?:\\p{Alpha}\\w*)?\\$).*?(?:\\k<tag>|\\z)|.");

  static SqlScript of(String text) {
    List<String> parts = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    int start = -1;
    for (int position = 0; position < text.length() && token.find(position); ) {
      position = token.end();
      if (start < 0 && token.group().equals(".")) {
        position = (text + "\n").indexOf('\n', position);
        parts.add(text.substring(token.start(), position).strip());
      } else if (token.group().equals(";")) {
        if (start >= 0) {
          parts.add(text.substring(start, token.start()));
        }
        start = -1;
      } else if (start < 0 && token.group("blank") == null) {
        start = token.start();
      }
    }
    if (start >= 0) {
      parts.add(text.substring(start));
    }
    return new SqlScript(parts, start < 0);
  }
}
