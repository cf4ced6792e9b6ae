package offspan.base.duckdb;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBDriver;

/** Opens DuckDB with safe settings, and quotes text for its SQL. */
public final class DuckDb {
  private static volatile long megabytes;

  private DuckDb() {}

  /** Makes each database that is opened from now on spill what exceeds this many megabytes. */
  public static void limitMemory(long limit) {
    megabytes = limit;
  }

  /** An in-memory database that spills into {@code spill} and never downloads an extension. */
  public static Connection open(Path spill) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("custom_extension_repository", spill.toString());
    settings.setProperty("temp_directory", spill.toString());
    if (megabytes > 0) {
      settings.setProperty("memory_limit", megabytes + "MiB");
    }
    // In DuckDB 2.0.0 this can deadlock a query that has one subquery twice within a UNION ALL.
    settings.setProperty("disabled_optimizers", "common_subplan");
    settings.setProperty("jdbc_stream_results", "true");
    return new DuckDBDriver().connect("jdbc:duckdb:", settings);
  }

  /** Starts to load the native library, which takes as long as all other start-up together. */
  public static void preload() {
    Thread loader =
        new Thread(
            () -> {
              try {
                Class.forName("org.duckdb.DuckDBNative");
              } catch (ClassNotFoundException | LinkageError e) {
                // The first real use fails in the same way, and reports it.
              }
            });
    loader.setDaemon(true);
    loader.start();
  }

  /** Runs statements that return nothing. */
  public static void execute(Connection db, String sql) throws SQLException {
    try (Statement statement = db.createStatement()) {
      statement.execute(sql);
    }
  }

  /**
   * The reason why a query failed. The driver drops it when the result is streamed, so the query is
   * then run once more with no result. Several statements are never repeated.
   */
  public static SQLException reason(Connection db, String query, SQLException failure) {
    boolean dropped = String.valueOf(failure.getMessage()).endsWith("Invalid result set");
    if (dropped && !query.replaceFirst("[;\\s]+$", "").contains(";")) {
      try {
        execute(db, "EXPLAIN ANALYZE " + query);
      } catch (SQLException reason) {
        return reason;
      }
    }
    return failure;
  }

  /** The driver takes a failure after the first chunks for the end, and hides its check for one. */
  public static void requireWhole(DuckDBChunkedResult exhausted) throws SQLException {
    try {
      Method check = DuckDBChunkedResult.class.getDeclaredMethod("checkError");
      check.setAccessible(true);
      check.invoke(exhausted);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof SQLException failure ? failure : new SQLException(e);
    }
  }

  public static String literal(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    return text.indexOf('\0') < 0 ? quoted : "(" + quoted.replace("\0", "' || chr(0) || '") + ")";
  }

  public static String identifier(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
