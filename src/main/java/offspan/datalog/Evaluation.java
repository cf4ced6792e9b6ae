package offspan.datalog;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import offspan.base.duckdb.DuckDb;

/** The relations that an engine computed. They stay in the database until this is closed. */
public final class Evaluation implements AutoCloseable {
  private static final AtomicLong TABLES = new AtomicLong();

  private final Connection db;
  private final Map<String, String> tables;
  private final List<String> temporaryTables;

  /**
   * Takes over an engine's results.
   *
   * @param tables a table expression for each wanted relation
   * @param temporaryTables the tables to drop on closing, as they are written in SQL
   */
  public Evaluation(Connection db, Map<String, String> tables, List<String> temporaryTables) {
    this.db = db;
    this.tables = Map.copyOf(tables);
    this.temporaryTables = List.copyOf(temporaryTables);
  }

  /** A table name that no other evaluation uses, and that needs no quotes. */
  public static String freshTableName(String relation) {
    return "dl" + TABLES.incrementAndGet() + "_" + relation.replaceAll("\\W", "_");
  }

  /**
   * What to write after {@code FROM} to read a wanted relation; an alias may follow. The columns
   * are {@code c0}, {@code c1} and so on.
   */
  public String table(String relation) {
    String table = tables.get(relation);
    if (table == null) {
      throw new IllegalArgumentException(relation + " was not among the wanted relations");
    }
    return table;
  }

  @Override
  public void close() throws SQLException {
    StringBuilder drops = new StringBuilder();
    for (String table : temporaryTables) {
      drops.append("DROP TABLE IF EXISTS ").append(table).append(';');
    }
    if (!drops.isEmpty()) {
      DuckDb.execute(db, drops.toString());
    }
  }
}
