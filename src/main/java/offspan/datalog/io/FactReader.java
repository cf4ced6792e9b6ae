package offspan.datalog.io;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import offspan.base.io.TextInput;
import offspan.datalog.ColumnType;
import offspan.datalog.syntax.Position;
import org.duckdb.DuckDBAppender;

/** Reads a file of facts. As in Soufflé, fields after the last one needed are ignored. */
public final class FactReader {
  private final TextInput text;
  private final TextFormat format;
  private final List<ColumnType> types;
  private final String delimiter;
  private final boolean quoted;
  private String line = "";
  private int index;

  public FactReader(TextInput text, TextFormat format, List<ColumnType> types) {
    this.text = text;
    this.format = format;
    this.types = types;
    this.delimiter = format.delimiter();
    this.quoted = format.quoted();
  }

  public void copyTo(DuckDBAppender rows) throws SQLException {
    int[] fields = format.fields(types.size());
    String[] values = new String[Arrays.stream(fields).max().orElse(-1) + 1];
    long[] numbers = new long[fields.length];
    if (format.headers()) {
      nextLine();
    }
    boolean onlySymbols = !types.contains(ColumnType.NUMBER);
    while (nextLine()) {
      // A blank line is a row only where it can be one: of symbols, with its delimiters.
      if (line.isBlank() && !(onlySymbols && (values.length <= 1 || line.contains(delimiter)))) {
        continue;
      }
      for (int i = 0; i < values.length; i++) {
        if (index > line.length()) {
          throw text.error("expected " + values.length + " fields, but found " + i);
        }
        values[i] = quoted && line.startsWith("\"", index) ? quotedField() : plainField();
      }
      for (int i = 0; i < fields.length; i++) {
        numbers[i] = types.get(i) == ColumnType.NUMBER ? number(values[fields[i]], fields[i]) : 0;
      }
      append(rows, fields, values, numbers);
    }
    if (text.cutShort()) {
      throw text.error("the file is cut short");
    }
  }

  private void append(DuckDBAppender rows, int[] fields, String[] values, long[] numbers)
      throws SQLException {
    rows.beginRow();
    if (fields.length == 0) {
      rows.append(0L);
    }
    for (int i = 0; i < fields.length; i++) {
      if (types.get(i) == ColumnType.NUMBER) {
        rows.append(numbers[i]);
      } else {
        rows.append(values[fields[i]]);
      }
    }
    rows.endRow();
  }

  private boolean nextLine() {
    String next = text.readLine();
    line = next == null ? "" : next;
    index = 0;
    return next != null;
  }

  private long number(String value, int field) {
    try {
      return Long.parseLong(value.strip());
    } catch (NumberFormatException e) {
      String shown =
          Position.printable(value.length() > 40 ? value.substring(0, 40) + "..." : value);
      throw text.error("field " + (field + 1) + " is \"" + shown + "\", not a 64-bit number");
    }
  }

  /** A comma between square brackets does not end a field, since Soufflé writes records so. */
  private String plainField() {
    boolean nests = !quoted && delimiter.contains(",");
    int start = index;
    int depth = 0;
    while (index < line.length()
        && depth >= 0
        && (depth > 0 || !line.startsWith(delimiter, index))) {
      char next = line.charAt(index++);
      if (nests && (next == '[' || next == ']')) {
        depth += next == '[' ? 1 : -1;
      }
    }
    if (depth != 0) {
      throw text.error("the square brackets do not balance");
    }
    String field = line.substring(start, index);
    index += delimiter.length();
    return field;
  }

  private String quotedField() {
    StringBuilder field = new StringBuilder();
    index++;
    while (true) {
      int quote = line.indexOf('"', index);
      if (quote < 0) {
        field.append(line, index, line.length()).append('\n');
        if (!nextLine()) {
          throw text.error("a quoted field is not closed");
        }
        continue;
      }
      field.append(line, index, quote);
      index = quote + 1;
      if (!line.startsWith("\"", index)) {
        break;
      }
      field.append('"');
      index++;
    }
    if (index < line.length() && !line.startsWith(delimiter, index)) {
      throw text.error("expected a delimiter after the quoted field");
    }
    index += delimiter.length();
    return field.toString();
  }
}
