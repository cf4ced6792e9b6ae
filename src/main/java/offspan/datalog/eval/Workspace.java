package offspan.datalog.eval;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.Evaluation;
import offspan.datalog.sql.TextFunctions;

/** The temporary tables of one evaluation. */
final class Workspace {
  private final Connection db;
  private final Set<String> tables = new LinkedHashSet<>();
  private final Map<String, Boolean> probed = new HashMap<>();
  private long rows;

  Workspace(Connection db) {
    this.db = db;
  }

  Connection db() {
    return db;
  }

  /** Stores the rows of a query in a new table, named after a relation. */
  Table store(String relation, String query) throws SQLException {
    TextFunctions.prepare(db, query);
    String name = Evaluation.freshTableName(relation);
    try (Statement statement = db.createStatement()) {
      statement.execute("CREATE TEMP TABLE " + name + " AS " + query);
      tables.add(name);
      Table table = new Table(name, statement.getLargeUpdateCount());
      rows += table.rows();
      return table;
    }
  }

  /** Whether a table expression has a row. Its content must not change during an evaluation. */
  boolean hasRows(String table) throws SQLException {
    Boolean known = probed.get(table);
    if (known == null) {
      TextFunctions.prepare(db, table);
      try (Statement statement = db.createStatement();
          ResultSet row = statement.executeQuery("SELECT 1 FROM " + table + " LIMIT 1")) {
        known = row.next();
      }
      probed.put(table, known);
    }
    return known;
  }

  void scan(String query, Consumer<List<Object>> reader) throws SQLException {
    TextFunctions.prepare(db, query);
    try (Statement statement = db.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      Object[] values = new Object[row.getMetaData().getColumnCount()];
      while (row.next()) {
        for (int i = 0; i < values.length; i++) {
          Object value = row.getObject(i + 1);
          values[i] = value instanceof Number number ? number.longValue() : value;
        }
        reader.accept(List.of(values));
      }
    }
  }

  /** How many rows have been stored so far. */
  long rowsStored() {
    return rows;
  }

  void execute(String sql) throws SQLException {
    DuckDb.execute(db, sql);
  }

  void drop(String table) throws SQLException {
    execute("DROP TABLE " + table);
    tables.remove(table);
  }

  /** Hands every table over to an evaluation, which offers {@code results}. */
  Evaluation finish(Map<String, String> results) {
    return new Evaluation(db, results, List.copyOf(tables));
  }
}
