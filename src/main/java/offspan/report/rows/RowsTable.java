package offspan.report.rows;

import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import offspan.base.text.Terminal;

/** Writes a query's result in aligned columns. */
final class RowsTable {
  /** The columns are as wide as the first rows need, so that a long result can be streamed. */
  private static final int ROWS_MEASURED = 10_000;

  private final boolean[] numeric;
  private final int[] widths;

  private RowsTable(int columns) {
    numeric = new boolean[columns];
    widths = new int[columns];
  }

  static void write(ResultSet rows, Writer out) throws SQLException, IOException {
    List<String> names = RowsFormat.columnNames(rows).stream().map(Terminal::printable).toList();
    RowsTable table = new RowsTable(names.size());
    List<List<String>> measured = new ArrayList<>();
    boolean more = rows.next();
    for (; more && measured.size() < ROWS_MEASURED; more = rows.next()) {
      measured.add(table.cells(rows));
    }
    table.measure(names);
    measured.forEach(table::measure);
    table.line(names, out);
    table.line(Arrays.stream(table.widths).mapToObj("-"::repeat).toList(), out);
    for (List<String> cells : measured) {
      table.line(cells, out);
    }
    for (; more; more = rows.next()) {
      table.line(table.cells(rows), out);
    }
  }

  private List<String> cells(ResultSet row) throws SQLException {
    List<String> cells = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      Object value = row.getObject(column + 1);
      numeric[column] |= value instanceof Number;
      cells.add(value == null ? "" : Terminal.printable(row.getString(column + 1)));
    }
    return cells;
  }

  private void measure(List<String> cells) {
    Arrays.setAll(widths, column -> Math.max(widths[column], cells.get(column).length()));
  }

  private void line(List<String> cells, Writer out) throws IOException {
    StringJoiner line = new StringJoiner("  ");
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(Math.max(0, widths[column] - cell.length()));
      line.add(numeric[column] ? padding + cell : cell + padding);
    }
    out.write(line.toString().stripTrailing() + "\n");
  }
}
