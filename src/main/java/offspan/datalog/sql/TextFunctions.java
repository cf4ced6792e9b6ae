package offspan.datalog.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.datalog.syntax.Position;
import org.duckdb.DuckDBFunctions;

/** The string functions that DuckDB has only with other corners, written in Java. */
public final class TextFunctions {
  private static final String PREFIX = "datalog_";
  static final String MATCH = PREFIX + "match";
  static final String SUBSTR = PREFIX + "substr";
  static final String TO_NUMBER = PREFIX + "to_number";

  private static final int MAX_CACHED_PATTERNS = 1024;
  private static final Set<Connection> PREPARED = Collections.newSetFromMap(new WeakHashMap<>());
  private static final Map<String, Optional<Pattern>> PATTERNS = new ConcurrentHashMap<>();
  private static final Pattern LEADING_NUMBER =
      Pattern.compile("(-?)0x(\\p{XDigit}+)|(-?)0b([01]*)|\\s*([-+]?)(\\d+)");

  private TextFunctions() {}

  /** Defines the functions in a database, if a statement is the first there to need them. */
  public static synchronized void prepare(Connection db, String sql) throws SQLException {
    if (!sql.contains(PREFIX) || !PREPARED.add(db)) {
      return;
    }
    define(
        db,
        MATCH,
        Long.class,
        row -> match((String) row[0], (String) row[1]),
        String.class,
        String.class);
    define(
        db,
        SUBSTR,
        String.class,
        row -> substr((String) row[0], (Long) row[1], (Long) row[2]),
        String.class,
        Long.class,
        Long.class);
    define(db, TO_NUMBER, Long.class, row -> toNumber((String) row[0]), String.class);
  }

  private static void define(
      Connection db,
      String name,
      Class<?> result,
      Function<Object[], Object> body,
      Class<?>... parameters)
      throws SQLException {
    try (var function = DuckDBFunctions.scalarFunction()) {
      function.withName(name).withParameters(parameters).withReturnType(result);
      function.withVectorizedFunction(
          (input, output) -> {
            Object[] arguments = new Object[parameters.length];
            for (long row = 0; row < input.rowCount(); row++) {
              boolean known = true;
              for (int i = 0; i < arguments.length && known; i++) {
                var column = input.vector(i);
                known = !column.isNull(row);
                if (known) {
                  arguments[i] =
                      parameters[i] == Long.class ? column.getLong(row) : column.getString(row);
                }
              }
              if (!known) {
                output.setNull(row);
              } else if (result == Long.class) {
                output.setLong(row, (Long) body.apply(arguments));
              } else {
                output.setString(row, (String) body.apply(arguments));
              }
            }
          });
      function.register(db);
    }
  }

  /** 1 for a match and 0 for none. A malformed pattern gives -1: it neither matches nor fails. */
  private static long match(String pattern, String text) {
    if (PATTERNS.size() > MAX_CACHED_PATTERNS) {
      PATTERNS.clear();
    }
    Optional<Pattern> compiled =
        PATTERNS.computeIfAbsent(bytes(pattern), EcmaScriptPattern::compile);
    try {
      return compiled.isEmpty() ? -1 : compiled.get().matcher(bytes(text)).matches() ? 1 : 0;
    } catch (StackOverflowError e) {
      throw new OffspanException(
          Position.refusal("matching so long a symbol against " + pattern), e);
    }
  }

  /** Counts in bytes. A start outside the text gives nothing, and a negative length the rest. */
  private static String substr(String text, long start, long length) {
    byte[] bytes = text.getBytes(UTF_8);
    if (start < 0 || start > bytes.length) {
      return "";
    }
    long rest = bytes.length - start;
    ByteBuffer part =
        ByteBuffer.wrap(bytes, (int) start, (int) (length < 0 ? rest : Math.min(length, rest)));
    try {
      return UTF_8.newDecoder().decode(part).toString();
    } catch (CharacterCodingException e) {
      throw new OffspanException(
          Position.refusal("a substr that splits a character of \"" + text + "\""), e);
    }
  }

  /** Reads the number that a text starts with, and ignores the rest. */
  private static long toNumber(String text) {
    Matcher number = LEADING_NUMBER.matcher(text);
    String problem = "to_number(\"" + text + "\"): this is not a 64-bit number";
    if (!number.lookingAt()) {
      throw new OffspanException(problem);
    }
    int sign = number.group(1) != null ? 1 : number.group(3) != null ? 3 : 5;
    try {
      return Long.parseLong(
          number.group(sign) + number.group(sign + 1), sign == 1 ? 16 : sign == 3 ? 2 : 10);
    } catch (NumberFormatException e) {
      throw new OffspanException(problem, e);
    }
  }

  /** The text with one character for each of its bytes. */
  private static String bytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }
}
