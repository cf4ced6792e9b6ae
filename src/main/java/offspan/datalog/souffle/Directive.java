package offspan.datalog.souffle;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds one kind of directive in a program's text, outside comments and strings. */
final class Directive {
  static final String STRING = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"";

  private static final String COMMENT = "//.*|/\\*(?s:.*?)\\*/";

  private final Pattern pattern;

  /** The groups of {@code regex} are numbered from 2. */
  Directive(String regex) {
    this.pattern = Pattern.compile(COMMENT + "|" + STRING + "|(" + regex + ")");
  }

  boolean occursIn(String text) {
    return pattern.matcher(text).results().anyMatch(match -> match.group(1) != null);
  }

  String replace(String text, Function<MatchResult, String> replacement) {
    return pattern
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1) == null ? match.group() : replacement.apply(match)));
  }
}
