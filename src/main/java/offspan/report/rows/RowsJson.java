package offspan.report.rows;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import offspan.report.json.Json;
import org.duckdb.DuckDBStruct;
import org.jspecify.annotations.Nullable;

/** Writes a query's result as an array with one object for each row. */
final class RowsJson {
  private RowsJson() {}

  static void write(ResultSet rows, Writer out) throws SQLException, IOException {
    List<String> names = RowsFormat.columnNames(rows);
    try (JsonGenerator json = Json.generator(out)) {
      json.writeStartArray();
      while (rows.next()) {
        json.writeStartObject();
        for (int column = 0; column < names.size(); column++) {
          json.writeFieldName(names.get(column));
          value(rows.getObject(column + 1), json);
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    out.write('\n');
  }

  private static void value(@Nullable Object value, JsonGenerator json)
      throws SQLException, IOException {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else if (value instanceof Array list) {
      json.writeStartArray();
      for (Object element : (Object[]) list.getArray()) {
        value(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof DuckDBStruct struct) {
      value(struct.getMap(), json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        value(entry.getValue(), json);
      }
      json.writeEndObject();
    } else {
      json.writeString(value.toString());
    }
  }
}
