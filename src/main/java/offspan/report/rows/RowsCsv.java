package offspan.report.rows;

import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import offspan.base.text.Terminal;

/** Writes a query's result as CSV in which text stays text, in spreadsheets and terminals too. */
final class RowsCsv {
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+\\-@]");

  private RowsCsv() {}

  static void write(ResultSet rows, Writer out) throws SQLException, IOException {
    List<String> names = RowsFormat.columnNames(rows);
    out.write(names.stream().map(RowsCsv::text).collect(Collectors.joining(",", "", "\n")));
    while (rows.next()) {
      StringJoiner line = new StringJoiner(",", "", "\n");
      for (int column = 1; column <= names.size(); column++) {
        Object value = rows.getObject(column);
        if (value == null) {
          line.add("");
        } else {
          line.add(value instanceof Number ? rows.getString(column) : text(rows.getString(column)));
        }
      }
      out.write(line.toString());
    }
  }

  private static String text(String value) {
    String cell =
        Arrays.stream(value.split("\n", -1))
            .map(Terminal::printable)
            .collect(Collectors.joining("\n"));
    if (FORMULA.matcher(value).find()) {
      cell = "'" + cell;
    }
    boolean plain = !cell.isEmpty() && cell.chars().noneMatch(c -> ",;\"\n".indexOf(c) >= 0);
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
