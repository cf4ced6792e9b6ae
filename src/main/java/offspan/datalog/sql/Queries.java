package offspan.datalog.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.check.Clause;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Call;

/**
 * The queries that put relations together. A relation without columns is kept as a table with one
 * column, which holds a 0 if the relation is true.
 */
public final class Queries {
  /** DuckDB limits the depth of a query, and each {@code UNION} in a row can add a level. */
  private static final int MAX_UNION_WIDTH = 100;

  private static final String KEYED = "(/* keyed */ ";

  private Queries() {}

  /** The types of the columns of a relation's table. */
  public static List<ColumnType> stored(List<ColumnType> types) {
    return types.isEmpty() ? List.of(ColumnType.NUMBER) : types;
  }

  /** A table expression without rows. */
  public static String empty(List<ColumnType> types) {
    List<ColumnType> stored = stored(types);
    return "(SELECT "
        + list(stored.size(), i -> "NULL::" + stored.get(i).sql() + " AS c" + i)
        + " WHERE false)";
  }

  /** The rows of a query, with the names and the exact types of a relation's columns. */
  public static String typed(String query, List<ColumnType> types) {
    if (types.isEmpty()) {
      return "SELECT DISTINCT 0::BIGINT AS c0 FROM (" + query + ")";
    }
    String casts = list(types.size(), i -> "c" + i + "::" + types.get(i).sql() + " AS c" + i);
    return "SELECT "
        + casts
        + " FROM ("
        + query
        + "\n) given("
        + list(types.size(), i -> "c" + i)
        + ")";
  }

  /** A table expression for a query whose first column is a key. */
  public static String inPlace(String query) {
    return KEYED + query + ")";
  }

  static boolean isKeyed(String table) {
    return table.startsWith(KEYED);
  }

  /** The rows of a table that fit an atom's constants, if it has any. */
  public static Optional<String> matchingConstants(Atom atom, String table) {
    List<String> filters = new ArrayList<>();
    for (int i = 0; i < atom.terms().size(); i++) {
      if (atom.terms().get(i) instanceof Term.Text text) {
        filters.add("c" + i + " = " + DuckDb.literal(text.value()));
      } else if (atom.terms().get(i) instanceof Term.Numeral numeral) {
        filters.add("c" + i + " = " + numeral.value());
      }
    }
    return filters.isEmpty()
        ? Optional.empty()
        : Optional.of("(FROM " + table + Select.clause(" WHERE ", filters) + ")");
  }

  /** Whether a clause is a row of constants. */
  public static boolean isFact(Clause clause) {
    return clause.body().isEmpty()
        && !clause.head().terms().isEmpty()
        && clause.head().terms().stream().noneMatch(Call.class::isInstance);
  }

  /** The rows of a relation's facts. */
  public static String facts(List<Clause> facts, List<ColumnType> types) {
    StringJoiner rows = new StringJoiner(", ", "VALUES ", "");
    for (Clause fact : facts) {
      Expressions constants = new Expressions(fact, Map.of());
      rows.add(
          "(" + list(types.size(), i -> constants.comparand(fact.head().terms().get(i))) + ")");
    }
    return typed(rows.toString(), types);
  }

  /** The rows of all the queries, each once. */
  public static String union(List<String> queries) {
    return "SELECT DISTINCT * FROM (" + unionAll(queries) + ")";
  }

  /** The rows of all the queries that {@code table} lacks, each once. */
  public static String unionExcept(List<String> queries, String table, List<ColumnType> types) {
    return union(queries)
        + "\nANTI JOIN "
        + table
        + " USING ("
        + list(stored(types).size(), i -> "c" + i)
        + ")";
  }

  static String unionAll(List<String> queries) {
    if (queries.size() <= MAX_UNION_WIDTH) {
      return String.join("\nUNION ALL\n", queries);
    }
    int half = queries.size() / 2;
    return "("
        + unionAll(queries.subList(0, half))
        + ")\nUNION ALL\n("
        + unionAll(queries.subList(half, queries.size()))
        + ")";
  }

  static String list(int size, IntFunction<String> item) {
    StringJoiner items = new StringJoiner(", ");
    for (int i = 0; i < size; i++) {
      items.add(item.apply(i));
    }
    return items.toString();
  }
}
