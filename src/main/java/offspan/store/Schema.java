package offspan.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.Resources;

/** The SQL under {@code schemas/} that defines the database. */
final class Schema {
  /** Goes up with every change to {@code tables.sql}, which then needs a migration too. */
  static final int VERSION = 1;

  static final String FORMAT = "offspan-database";

  /** The tables that an analysis fills. */
  static final List<String> RESULTS = List.of("findings", "explanations", "protections");

  /** Those, and the one that a shard cuts down. */
  static final List<String> WRITTEN_BY_CHECKS =
      Stream.concat(RESULTS.stream(), Stream.of("groups")).toList();

  private static final Pattern TABLE = Pattern.compile("CREATE TABLE (\\w+) \\(([^;]*)\\);");

  private Schema() {}

  static String tables() {
    return Resources.text("schemas/tables.sql");
  }

  /** The tables without their comments, which take longer to set than a small trace to check. */
  static String bareTables() {
    return TABLE
        .matcher(tables())
        .results()
        .map(table -> table.group())
        .collect(Collectors.joining());
  }

  static String views() {
    return Resources.text("schemas/views.sql") + Resources.text("schemas/questions.sql");
  }

  /** Each table's columns, as "name TYPE, name TYPE". */
  static Map<String, String> columnsByTable() {
    Map<String, String> columns = new LinkedHashMap<>();
    TABLE
        .matcher(tables())
        .results()
        .forEach(
            table -> columns.put(table.group(1), table.group(2).strip().replaceAll("\\s+", " ")));
    return columns;
  }
}
