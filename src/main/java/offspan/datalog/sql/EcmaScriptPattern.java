package offspan.datalog.sql;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import offspan.base.OffspanException;
import offspan.datalog.syntax.Position;

/**
 * Translates the regular expressions of C++'s {@code std::regex}, which Soufflé uses, to Java's.
 */
final class EcmaScriptPattern {
  private static final Pattern QUANTIFIER = Pattern.compile("([*+?]|\\{\\d+(,\\d*)?})\\??");
  private static final Pattern NAMED_CLASS =
      Pattern.compile(
          "\\[:(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit):]");

  private final String source;
  private final StringBuilder java = new StringBuilder();
  private int index;

  private EcmaScriptPattern(String source) {
    this.source = source;
  }

  /** The same pattern in Java, or none if it is malformed. */
  static Optional<Pattern> compile(String source) {
    try {
      return Optional.of(Pattern.compile(new EcmaScriptPattern(source).translate()));
    } catch (PatternSyntaxException e) {
      return Optional.empty();
    }
  }

  private String translate() {
    boolean repeatable = false;
    while (index < source.length()) {
      if (copy(QUANTIFIER)) {
        if (!repeatable) {
          throw malformed();
        }
        if (copy(QUANTIFIER)) {
          throw unsupported("two quantifiers in a row");
        }
        continue;
      }
      char next = next();
      repeatable = "(|^$".indexOf(next) < 0;
      switch (next) {
        case '.' -> java.append("[^\\n\\r]");
        case '$' -> java.append("\\z");
        case '\\' -> escape(false);
        case '[' -> characterClass();
        case '(' -> group();
        case '{' -> throw malformed();
        default -> java.append(next);
      }
    }
    return java.toString();
  }

  private void group() {
    java.append('(');
    if (skip("?")) {
      char kind = next();
      if (":=!".indexOf(kind) < 0) {
        throw malformed();
      }
      java.append('?').append(kind);
    }
  }

  private void characterClass() {
    boolean negated = skip("^");
    if (skip("]")) {
      java.append(negated ? "[\\s\\S]" : "[^\\s\\S]");
      return;
    }
    java.append(negated ? "[^" : "[");
    while (!skip("]")) {
      Matcher named = NAMED_CLASS.matcher(source).region(index, source.length());
      if (named.lookingAt()) {
        String name = named.group(1);
        int capitals = name.equals("xdigit") ? 2 : 1;
        java.append("\\p{").append(name.substring(0, capitals).toUpperCase(Locale.ROOT));
        java.append(name.substring(capitals)).append('}');
        index = named.end();
      } else if (skip("[:") || skip("[.") || skip("[=")) {
        throw unsupported("this character class");
      } else if (skip("\\")) {
        escape(true);
      } else if (skip("-")) {
        java.append('-');
      } else {
        literal(next());
      }
    }
    java.append(']');
  }

  private void escape(boolean inClass) {
    char letter = next();
    if (letter == 'v') {
      literal('\013');
    } else if (letter == '0') {
      literal('\0');
    } else if (letter == 'b' && inClass) {
      literal('\b');
    } else if (letter == 'c' || letter == 'u' || Character.isDigit(letter)) {
      throw unsupported("the escape \\" + letter);
    } else if ("bBdDsSwWfnrtx".indexOf(letter) >= 0) {
      java.append('\\').append(letter);
    } else {
      literal(letter);
    }
  }

  private void literal(char character) {
    java.append("\\x{").append(Integer.toHexString(character)).append('}');
  }

  private boolean copy(Pattern token) {
    Matcher found = token.matcher(source).region(index, source.length());
    if (!found.lookingAt()) {
      return false;
    }
    java.append(found.group());
    index = found.end();
    return true;
  }

  private boolean skip(String text) {
    boolean found = source.startsWith(text, index);
    index += found ? text.length() : 0;
    return found;
  }

  private char next() {
    if (index == source.length()) {
      throw malformed();
    }
    return source.charAt(index++);
  }

  private PatternSyntaxException malformed() {
    return new PatternSyntaxException("malformed", source, index);
  }

  private OffspanException unsupported(String feature) {
    return new OffspanException(Position.refusal(feature + " in the pattern " + source));
  }
}
