package offspan.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The least that any user of DuckDB's stock jar pays: the yardstick for Offspan's start-up. */
public final class OpenDuckDb {
  private OpenDuckDb() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet result = db.createStatement().executeQuery("SELECT 42")) {
      result.next();
      System.out.println(result.getInt(1));
    }
  }
}
