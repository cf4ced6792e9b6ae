package offspan.store;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.Resources;
import offspan.replay.Table;

/** The SQL under {@code schemas/} that defines the database. */
final class Schema {
  /** Goes up with every change to {@code tables.sql}, which then needs a migration too. */
  static final int VERSION = 4;

  static final String FORMAT = "offspan-database";

  /** The tables that an analysis fills. */
  static final List<String> RESULTS = List.of("findings", "explanations", "protections");

  private static final Pattern TABLE = Pattern.compile("CREATE TABLE (\\w+) \\(([^;]*)\\);");

  private static final Map<String, String> COLUMNS = readColumns();

  private Schema() {}

  static String tables() {
    return Resources.text("schemas/tables.sql");
  }

  /**
   * The tables that no replay fills. They lack their comments, which take longer to set than a
   * small trace to check.
   */
  static String unspooledTables() {
    Map<String, String> tables = new LinkedHashMap<>(COLUMNS);
    Stream.of(Table.values()).map(Table::sqlName).forEach(tables::remove);
    return tables.entrySet().stream()
        .map(table -> "CREATE TABLE " + table.getKey() + " (" + table.getValue() + ");")
        .collect(Collectors.joining());
  }

  /** The tables that a file of some version lacks, each with the query that stands in for it. */
  static Map<String, String> derivedIn(int version) {
    Map<String, String> derived = new HashMap<>();
    if (version < 4) {
      List.of("sequence_rows", "loop_clauses")
          .forEach(table -> derived.put(table, emptyQuery(table)));
    }
    if (version < 3) {
      List.of(
              "loop_rows",
              "meeting_rows",
              "independent_sites",
              "read_locks",
              "thread_tasks",
              "thread_spans",
              "hidden_states",
              "data_types",
              "data_fields",
              "declarations",
              "modules",
              "pointers",
              "heap_pointers",
              "pointer_bounds")
          .forEach(table -> derived.put(table, emptyQuery(table)));
    }
    if (version < 2) {
      derived.put(Table.HOLD_ROWS.sqlName(), Resources.text("schemas/version-1/hold_rows.sql"));
      derived.put("unchecked", emptyQuery("unchecked"));
    }
    return derived;
  }

  private static String emptyQuery(String table) {
    return columnsOf(table).stream()
        .map(column -> column.replaceFirst("(\\w+) (\\w+)", "NULL::$2 AS $1"))
        .collect(Collectors.joining(", ", "SELECT ", " WHERE false"));
  }

  static String views() {
    return Resources.text("schemas/views.sql")
        + Resources.text("schemas/names.sql")
        + Resources.text("schemas/questions.sql");
  }

  /** Each table's columns, as "name TYPE, name TYPE". */
  static Map<String, String> columnsByTable() {
    return Collections.unmodifiableMap(COLUMNS);
  }

  /** One table's columns, each as "name TYPE". */
  static List<String> columnsOf(String table) {
    return List.of(Objects.requireNonNull(COLUMNS.get(table)).split(", ", -1));
  }

  private static Map<String, String> readColumns() {
    Map<String, String> columns = new LinkedHashMap<>();
    TABLE
        .matcher(tables())
        .results()
        .forEach(
            table -> columns.put(table.group(1), table.group(2).strip().replaceAll("\\s+", " ")));
    return columns;
  }
}
