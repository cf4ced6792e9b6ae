package offspan.datalog.sql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** A query that grows a join or a condition at a time, and knows the SQL for each variable. */
final class Select {
  private final Map<String, String> variables = new LinkedHashMap<>();
  private final Set<String> outer;
  private final String aliasPrefix;
  private final StringBuilder from = new StringBuilder();

  /**
   * Semi and anti joins, which come last: between inner joins they restrict DuckDB's join order.
   */
  private final StringBuilder filters = new StringBuilder();

  private final List<String> where = new ArrayList<>();
  private int aliases;

  /** A query that may use the given variables of the query around it. */
  Select(String aliasPrefix, Map<String, String> outerVariables) {
    this.aliasPrefix = aliasPrefix;
    this.outer = Set.copyOf(outerVariables.keySet());
    variables.putAll(outerVariables);
  }

  Map<String, String> variables() {
    return variables;
  }

  String newAlias() {
    return aliasPrefix + aliases++;
  }

  void where(String condition) {
    where.add(condition);
  }

  /** An inner join. */
  void join(String table, String alias, List<String> conditions) {
    if (from.isEmpty()) {
      from.append("\nFROM ").append(table).append(' ').append(alias);
      where.addAll(conditions);
    } else if (conditions.isEmpty() || isCorrelated()) {
      from.append("\nCROSS JOIN ").append(table).append(' ').append(alias);
      where.addAll(conditions);
    } else {
      join("JOIN", table, alias, conditions);
    }
  }

  /** A join of the given kind. Its conditions must not use the query around this one. */
  void join(String kind, String table, String alias, List<String> conditions) {
    from.append(joinText(kind, table, alias, conditions));
  }

  private String joinText(String kind, String table, String alias, List<String> conditions) {
    if (from.isEmpty()) {
      from.append("\nFROM (SELECT 1)");
    }
    return "\n" + kind + " " + table + " " + alias + clause(" ON ", conditions);
  }

  /** Keeps the rows that have a partner in a table, or those that have none. */
  void filter(boolean negated, String table, String alias, List<String> conditions) {
    if (conditions.isEmpty() || isCorrelated()) {
      String rows = "SELECT 1 FROM " + table + " " + alias + clause(" WHERE ", conditions);
      where((negated ? "NOT " : "") + "EXISTS (" + rows + ")");
    } else {
      filters.append(joinText(negated ? "ANTI JOIN" : "SEMI JOIN", table, alias, conditions));
    }
  }

  boolean isCorrelated() {
    return !outer.isEmpty();
  }

  /** Makes what there is so far a subquery, so that each variable is a plain column again. */
  void nest() {
    nest("");
  }

  /**
   * Nests unless these variables are plain columns. An ASOF join cannot compare with a constant.
   */
  void makeColumns(List<String> names) {
    if (!names.stream().allMatch(name -> variables.getOrDefault(name, "").matches("\\w+\\.\\w+"))) {
      nest();
    }
  }

  /** Nests so that DuckDB cannot move a later condition before the present ones. */
  void fence() {
    nest(" OFFSET 0");
  }

  private void nest(String suffix) {
    String alias = newAlias();
    List<String> columns = new ArrayList<>();
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      if (!outer.contains(variable.getKey())) {
        columns.add(variable.getValue());
        variable.setValue(alias + ".c" + (columns.size() - 1));
      }
    }
    String query = text(false, columns);
    from.setLength(0);
    filters.setLength(0);
    where.clear();
    join("(" + query + suffix + ")", alias, List.of());
  }

  /** The query for these values, named {@code c0}, {@code c1} and so on. No values become a 0. */
  String text(boolean distinct, List<String> values) {
    StringJoiner columns = new StringJoiner(", ").setEmptyValue("0::BIGINT AS c0");
    for (int i = 0; i < values.size(); i++) {
      columns.add(values.get(i) + " AS c" + i);
    }
    return (distinct ? "SELECT DISTINCT " : "SELECT ")
        + columns
        + from
        + filters
        + clause("\nWHERE ", where);
  }

  static String clause(String keyword, List<String> conditions) {
    return conditions.isEmpty() ? "" : keyword + String.join(" AND ", conditions);
  }
}
