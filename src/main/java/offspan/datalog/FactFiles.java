package offspan.datalog;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.StringJoiner;
import offspan.base.duckdb.DuckDb;

/**
 * Writes Soufflé's {@code .facts} files: a row on each line, with tabs between its columns.
 *
 * <p>The format has no quoting, so a character that would break a row is written as ␛ (U+241B) and
 * a letter. Every other character stands for itself, the backslash included, and so equals the same
 * character in a rule.
 */
public final class FactFiles {
  private static final String ESCAPE = "␛";

  /** The escape itself comes first: it is replaced before the others, and restored after them. */
  private static final String ESCAPED = ESCAPE + "\t\n\r\0\037";

  private static final String LETTERS = "etnr0u";

  private FactFiles() {}

  /** Writes the rows of a {@code SELECT} whose columns are integers or text, without nulls. */
  public static void write(Connection db, String select, Path file) throws SQLException {
    StringJoiner names = new StringJoiner(", ");
    StringJoiner values = new StringJoiner(", ");
    try (PreparedStatement query = db.prepareStatement(select)) {
      ResultSetMetaData columns = query.getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        String name = "c" + column;
        names.add(name);
        values.add(columns.getColumnType(column) == Types.VARCHAR ? escaped(name) : name);
      }
    }
    DuckDb.execute(
        db,
        """
        COPY (SELECT %s FROM (%s
        ) AS facts(%s)) TO %s
        (FORMAT csv, HEADER false, DELIMITER '\t', QUOTE '', ESCAPE '', COMPRESSION none)
        """
            .formatted(values, select, names, DuckDb.literal(file.toAbsolutePath().toString())));
  }

  /** An SQL expression for the text that was written as the expression {@code symbol}. */
  public static String unescaped(String symbol) {
    String sql = symbol;
    for (int i = ESCAPED.length() - 1; i >= 0; i--) {
      sql = replace(sql, ESCAPE + LETTERS.charAt(i), ESCAPED.substring(i, i + 1));
    }
    return sql;
  }

  private static String escaped(String text) {
    String sql = text;
    for (int i = 0; i < ESCAPED.length(); i++) {
      sql = replace(sql, ESCAPED.substring(i, i + 1), ESCAPE + LETTERS.charAt(i));
    }
    return sql;
  }

  private static String replace(String sql, String from, String to) {
    return "replace(" + sql + ", " + DuckDb.literal(from) + ", " + DuckDb.literal(to) + ")";
  }
}
