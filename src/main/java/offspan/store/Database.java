package offspan.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import offspan.base.duckdb.DuckDb;
import offspan.base.io.Scratch;
import offspan.base.io.WholeFile;
import offspan.base.timing.Timings;
import offspan.replay.Rows;
import offspan.trace.Trace;
import offspan.trace.Warning;
import offspan.trace.recorded.RecordedTrace;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBPreparedStatement;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one trace, in a private DuckDB instance that spills to a temporary folder. A failed
 * statement is thrown unchecked, as a {@link DatabaseFailure}.
 */
public final class Database implements AutoCloseable {
  /** Makes something of the row that a result stands on. */
  @FunctionalInterface
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Scratch spill;
  private final Spools spools;

  /** Opened on first use, so that a replay need not wait for DuckDB to load. */
  private @Nullable DuckDBConnection db;

  private Database(Scratch spill) {
    this.spill = spill;
    spools = new Spools(this, spill.path());
  }

  /** Replays a trace into a new database. */
  public static Database of(Trace trace, Path input) {
    return filled(database -> Timings.time("replay", () -> Ingestion.load(database, trace, input)));
  }

  /** Opens one process of a database file, without changing the file. */
  public static Database open(Path file, String schema) {
    return filled(
        database ->
            DatabaseFile.reading(database, file, () -> DatabaseFile.adopt(database, file, schema)));
  }

  static Database empty() {
    return filled(database -> {});
  }

  public static boolean recognises(Path input) {
    return DatabaseFile.recognises(input);
  }

  /** Writes a file that any DuckDB client can query. */
  public void save(Path file) {
    Timings.time(
        "save",
        () -> WholeFile.write(file, draft -> DatabaseFile.write(this, draft, JobFile.MAIN)));
  }

  /** Creates the views that people query. A check does without them. */
  public void createViews() {
    spools.load();
    execute("RESET threads;" + Schema.views());
  }

  /** Empties the tables that an analysis fills. A database file comes with those of its own. */
  public void forgetResults() {
    execute(
        Schema.RESULTS.stream()
            .map(table -> "TRUNCATE " + table + ";")
            .collect(Collectors.joining()));
  }

  public List<Warning> warnings() {
    return query(
        "SELECT cause, message, incomplete FROM warnings",
        row -> new Warning(row.getString(1), row.getString(2), row.getBoolean(3)));
  }

  /** Whether Offspan's own recorder made the trace. */
  public boolean isOfRecordedTrace() {
    return RecordedTrace.FORMAT.equals(
        queryPairs("SELECT key, value FROM meta").get("trace_format"));
  }

  /** The SQL type of each column of a table or view. */
  public Map<String, String> columnTypes(String table) {
    return queryPairs(
        "SELECT column_name, data_type FROM duckdb_columns() WHERE database_name = 'memory' AND table_name = "
            + DuckDb.literal(table));
  }

  /** The second text of each row, by the first. */
  Map<String, String> queryPairs(String sql) {
    Map<String, String> pairs = new HashMap<>();
    query(sql, row -> Optional.ofNullable(pairs.put(row.getString(1), row.getString(2))));
    return pairs;
  }

  public Spools spools() {
    return spools;
  }

  public DuckDBConnection connection() {
    if (db == null) {
      try {
        db = DuckDb.open(spill.path()).unwrap(DuckDBConnection.class);
        SpoolFunction.register(db, spools::source);
      } catch (SQLException e) {
        throw new DatabaseFailure(e);
      }
    }
    return db;
  }

  public void execute(String sql) {
    try {
      DuckDb.execute(connection(), sql);
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  public <T> List<T> query(String sql, RowReader<T> reader) {
    try (Statement statement = connection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<T> rows = new ArrayList<>();
      while (result.next()) {
        rows.add(reader.read(result));
      }
      return rows;
    } catch (SQLException e) {
      throw new DatabaseFailure(DuckDb.reason(connection(), sql, e));
    }
  }

  /** As {@link #query}, with the rows grouped by the integer in their first column. */
  public <T> Map<Integer, List<T>> queryByKey(String sql, RowReader<T> reader) {
    Map<Integer, List<T>> groups = new HashMap<>();
    for (Map.Entry<Integer, T> row :
        query(sql, each -> Map.entry(each.getInt(1), reader.read(each)))) {
      groups.computeIfAbsent(row.getKey(), unused -> new ArrayList<>()).add(row.getValue());
    }
    return groups;
  }

  /**
   * Streams a large result of integers, in one array that is reused for each row. It runs on a
   * connection of its own, so {@code consumer} may use the database, but sees no temporary table.
   */
  public void scan(String sql, Consumer<long[]> consumer) {
    try (Connection reader = connection().duplicate()) {
      scan(reader, sql, consumer);
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  /** As {@link #scan}, but sees temporary tables, and {@code consumer} must leave us alone. */
  public void scanTemporary(String sql, Consumer<long[]> consumer) {
    try {
      scan(connection(), sql, consumer);
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  public void insert(Rows rows) {
    if (rows.size() > 0) {
      spools.insert(rows);
    }
  }

  /** Inserts rows of integers, longs, booleans and strings. */
  public void insert(String table, List<List<Object>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    try (DuckDBAppender appender = connection().createAppender(table)) {
      for (List<Object> row : rows) {
        appender.beginRow();
        for (Object cell : row) {
          append(appender, cell);
        }
        appender.endRow();
      }
      appender.flush();
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  @Override
  public void close() {
    try (spill;
        spools) {
      if (db != null) {
        db.close();
      }
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  static Database filled(Consumer<Database> fill) {
    Database database = new Database(Scratch.create());
    try {
      fill.accept(database);
      return database;
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  private static void scan(Connection reader, String sql, Consumer<long[]> consumer)
      throws SQLException {
    String widened = "SELECT COLUMNS(*)::BIGINT FROM (" + sql + "\n)";
    try (PreparedStatement statement = reader.prepareStatement(widened);
        DuckDBChunkedResult result = statement.unwrap(DuckDBPreparedStatement.class).query()) {
      long[] row = new long[(int) result.columnCount()];
      DuckDBReadableVector[] vectors = new DuckDBReadableVector[row.length];
      while (result.nextChunk()) {
        DuckDBDataChunkReader chunk = result.chunk();
        Arrays.setAll(vectors, chunk::vector);
        for (long index = 0, rows = chunk.rowCount(); index < rows; index++) {
          for (int column = 0; column < row.length; column++) {
            row[column] = vectors[column].getLong(index);
          }
          consumer.accept(row);
        }
      }
      DuckDb.requireWhole(result);
    }
  }

  private static void append(DuckDBAppender appender, Object cell) throws SQLException {
    if (cell instanceof Integer number) {
      appender.append(number.intValue());
    } else if (cell instanceof Long number) {
      appender.append(number.longValue());
    } else if (cell instanceof Boolean truth) {
      appender.append(truth.booleanValue());
    } else {
      appender.append((String) cell);
    }
  }
}
