package offspan.analysis.rules;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import offspan.base.Resources;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.Engine;
import offspan.datalog.Evaluation;
import offspan.store.Database;
import offspan.store.DatabaseFailure;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBWritableVector;

/** The SQL function {@code concurrent(segment, segment)}, which puts its arguments to the rules. */
public final class ConcurrentFunction {
  public static final String NAME = "concurrent";

  private final DuckDBConnection db;
  private final Engine engine;

  private ConcurrentFunction(DuckDBConnection db, Engine engine) {
    this.db = db;
    this.engine = engine;
  }

  /** Defines the function in a database that has been analysed. */
  public static void define(Database database, Engine engine) {
    Facts.coverTables(database);
    try (var builder = DuckDBFunctions.scalarFunction()) {
      DuckDBConnection db = database.connection().unwrap(DuckDBConnection.class);
      builder
          .withName(NAME)
          .withParameters(DuckDBColumnType.BIGINT, DuckDBColumnType.BIGINT)
          .withReturnType(DuckDBColumnType.BOOLEAN)
          // Or else DuckDB would call it while it plans a query, and again to run that.
          .withVolatile()
          .withVectorizedFunction(new ConcurrentFunction(db, engine)::apply)
          .register(db);
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  /** The query that calls us keeps its own connection busy. */
  private synchronized void apply(DuckDBDataChunkReader input, DuckDBWritableVector output)
      throws SQLException {
    StringJoiner pairs =
        new StringJoiner(", ", "(VALUES (0, 0, 0), ", ") given(n, a, b)")
            .setEmptyValue("(VALUES (0, 0, 0)) given(n, a, b)");
    for (long row = 0; row < input.rowCount(); row++) {
      output.setNull(row);
      if (!input.vector(0).isNull(row) && !input.vector(1).isNull(row)) {
        long a = input.vector(0).getLong(row);
        long b = input.vector(1).getLong(row);
        pairs.add("(" + row + ", " + Math.min(a, b) + ", " + Math.max(a, b) + ")");
      }
    }
    try (Connection own = db.duplicate()) {
      DuckDb.execute(
          own, Resources.text("schemas/check/concurrent.sql").replace("$pairs", pairs.toString()));
      Map<String, String> facts = new HashMap<>(Facts.queries());
      facts.put("neighbours", "SELECT DISTINCT a, b FROM pairs WHERE a < b");
      String answer = Answer.IN_ORDER.relation();
      try (Evaluation ordered =
              engine.evaluate(own, facts, Map.of(answer, Answer.IN_ORDER.columns()));
          Statement statement = own.createStatement();
          ResultSet rows =
              statement.executeQuery(
                  "SELECT n, a < b AND c0 IS NULL FROM pairs LEFT JOIN "
                      + ordered.table(answer)
                      + " ON c0 = a AND c1 = b")) {
        while (rows.next()) {
          output.setBoolean(rows.getLong(1), rows.getBoolean(2));
        }
      }
    }
  }
}
