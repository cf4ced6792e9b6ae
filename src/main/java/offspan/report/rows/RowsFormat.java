package offspan.report.rows;

import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The forms that the result of a query can take. */
public enum RowsFormat {
  TABLE,
  CSV,
  JSON;

  public void write(ResultSet rows, Writer out) throws SQLException, IOException {
    switch (this) {
      case TABLE -> RowsTable.write(rows, out);
      case CSV -> RowsCsv.write(rows, out);
      case JSON -> RowsJson.write(rows, out);
    }
    out.flush();
  }

  static List<String> columnNames(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      names.add(columns.getColumnLabel(column));
    }
    return names;
  }
}
