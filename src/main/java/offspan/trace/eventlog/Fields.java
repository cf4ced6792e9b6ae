package offspan.trace.eventlog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;
import offspan.base.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON object. It remembers which were asked for, to find the misspelt. */
final class Fields {
  private static final Pattern INTEGER = Pattern.compile("0[xX](\\p{XDigit}{1,32})|-?\\d{1,32}");
  private static final double EXACT_DOUBLES = 0x1p53;
  private static final int SHOWN_CHARACTERS = 60;

  private final TextInput input;
  private final Map<String, Object> values;
  private final List<String> asked = new ArrayList<>();

  Fields(TextInput input, Map<String, Object> values) {
    this.input = input;
    this.values = values;
  }

  boolean has(String name) {
    asked.add(name);
    return values.containsKey(name);
  }

  /** Allows fields that mean nothing to the analysis. */
  void ignore(String... names) {
    Collections.addAll(asked, names);
  }

  /** A String, Number, Boolean, List or nested {@code Fields}. */
  Object value(String name) {
    asked.add(name);
    Object value = values.get(name);
    if (value == null) {
      String near = Spelling.closest(name, unread());
      String hint = near == null ? "" : "; is " + show(near) + " a misspelling of it?";
      throw error("\"" + name + "\" is missing" + hint);
    }
    return value;
  }

  String text(String name) {
    if (value(name) instanceof String text) {
      return text;
    }
    throw badValue(name, "a string");
  }

  String textOr(String name, String absent) {
    return has(name) ? text(name) : absent;
  }

  long number(String name, long min, long max) {
    BigInteger number = integer(value(name));
    if (number == null
        || number.bitLength() >= Long.SIZE
        || number.longValue() < min
        || number.longValue() > max) {
      String range = max == Long.MAX_VALUE ? "of at least " + min : "from " + min + " to " + max;
      throw badValue(name, "a whole number " + range);
    }
    return number.longValue();
  }

  long numberOr(String name, long min, long max, long absent) {
    return has(name) ? number(name, min, max) : absent;
  }

  /** Any 64 bits, written with or without a sign. */
  long word(String name) {
    BigInteger number = integer(value(name));
    if (number == null || number.bitLength() > (number.signum() < 0 ? Long.SIZE - 1 : Long.SIZE)) {
      throw badValue(name, "a 64-bit number, such as 42 or \"0x2a\"");
    }
    return number.longValue();
  }

  long wordOr(String name, long absent) {
    return has(name) ? word(name) : absent;
  }

  Fields object(String name) {
    if (value(name) instanceof Fields object) {
      return object;
    }
    throw badValue(name, "an object");
  }

  List<Fields> objects(String name) {
    if (value(name) instanceof List<?> list && list.stream().allMatch(Fields.class::isInstance)) {
      return list.stream().map(Fields.class::cast).toList();
    }
    throw badValue(name, "a list of objects");
  }

  /** Fails if there is a field that nobody asked for. */
  void rejectUnread() {
    for (String name : values.keySet()) {
      if (!asked.contains(name)) {
        List<String> allowed = asked.stream().distinct().toList();
        throw error("unknown field " + show(name) + "; " + Spelling.advice(name, allowed));
      }
    }
  }

  long lineNumber() {
    return input.lineNumber();
  }

  OffspanException error(String problem) {
    return input.error(problem);
  }

  OffspanException badValue(String name, String expected) {
    return error("\"" + name + "\" must be " + expected + ", not " + show(value(name)));
  }

  /** A value as a message quotes it: short, and free of control characters. */
  static String show(Object value) {
    if (value instanceof String text) {
      boolean fits = text.length() <= SHOWN_CHARACTERS;
      String shown = fits ? text : text.substring(0, SHOWN_CHARACTERS) + "...";
      return '"' + shown.replaceAll("\\p{C}", "?") + '"';
    }
    if (value instanceof List) {
      return "this list";
    }
    return value instanceof Fields ? "an object" : value.toString();
  }

  private List<String> unread() {
    return values.keySet().stream().filter(name -> !asked.contains(name)).toList();
  }

  private static @Nullable BigInteger integer(Object value) {
    if (value instanceof BigInteger big) {
      return big;
    }
    if (value instanceof Double real) {
      boolean whole = Math.abs(real) < EXACT_DOUBLES && real == Math.rint(real);
      return whole ? BigInteger.valueOf(real.longValue()) : null;
    }
    if (value instanceof Number small) {
      return BigInteger.valueOf(small.longValue());
    }
    if (value instanceof String text) {
      Matcher digits = INTEGER.matcher(text);
      if (digits.matches()) {
        return digits.group(1) == null ? new BigInteger(text) : new BigInteger(digits.group(1), 16);
      }
    }
    return null;
  }
}
