package offspan.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import offspan.DuckDb;
import offspan.OffspanException;
import offspan.Resources;

/**
 * A database on disk. Its views and macros are never run, since they could read any file: we take
 * its plain tables alone, and put our own views over them.
 */
final class DatabaseFile {
  private static final int MAGIC_OFFSET = 8;
  private static final byte[] MAGIC = {'D', 'U', 'C', 'K'};

  /** Old enough for the DuckDB clients that distributions ship. */
  private static final String STORAGE_VERSION = "v1.2.0";

  private DatabaseFile() {}

  static boolean recognises(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      int end = MAGIC_OFFSET + MAGIC.length;
      byte[] start = Arrays.copyOf(in.readNBytes(end), end);
      return Arrays.equals(start, MAGIC_OFFSET, end, MAGIC, 0, MAGIC.length);
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  static void write(Database database, Path file) {
    StringBuilder sql = new StringBuilder();
    sql.append("ATTACH ").append(DuckDb.literal(file.toString()));
    sql.append(" AS saved (TYPE duckdb, STORAGE_VERSION '" + STORAGE_VERSION + "'); USE saved;");
    sql.append(Schema.tables()).append(Schema.views()).append("USE memory;");
    for (String table : Schema.columnsByTable().keySet()) {
      sql.append(String.format("INSERT INTO saved.%1$s SELECT * FROM memory.%1$s;", table));
    }
    database.execute(sql + "CHECKPOINT saved; DETACH saved;");
  }

  static void attach(Database database, Path file) {
    try {
      String name = DuckDb.literal(file.toAbsolutePath().toString());
      database.execute("ATTACH " + name + " AS stored (TYPE duckdb, READ_ONLY)");
      Map<String, String> found = plainTables(database);
      Map<String, String> expected = Schema.columnsByTable();
      if (!Objects.equals(found.get("meta"), expected.get("meta"))) {
        throw foreign(file);
      }
      checkVersion(database, file);
      StringBuilder sql = new StringBuilder();
      expected.forEach(
          (table, columns) -> {
            if (!columns.equals(found.get(table))) {
              throw new OffspanException(
                  file
                      + ": the table "
                      + table
                      + " is missing or was altered; ingest the trace again");
            }
            String kind = Schema.RESULTS.contains(table) ? "TABLE" : "VIEW";
            sql.append(String.format("CREATE %1$s %2$s AS FROM stored.main.%2$s;", kind, table));
          });
      database.execute(sql.toString());
    } catch (DatabaseFailure e) {
      throw new OffspanException(file + ": cannot open the database: " + e.summary(), e);
    }
  }

  private static Map<String, String> plainTables(Database database) {
    Map<String, String> tables = new HashMap<>();
    database.query(
        Resources.text("schemas/stored-tables.sql"),
        row -> Optional.ofNullable(tables.put(row.getString(1), row.getString(2))));
    return tables;
  }

  private static void checkVersion(Database database, Path file) {
    Map<String, String> meta = new HashMap<>();
    database.query(
        "SELECT key, value FROM stored.main.meta",
        row -> Optional.ofNullable(meta.put(row.getString(1), row.getString(2))));
    if (!Schema.FORMAT.equals(meta.get("format"))) {
      throw foreign(file);
    }
    String version = meta.get("format_version");
    if (!Integer.toString(Schema.VERSION).equals(version)) {
      throw new OffspanException(
          file
              + ": the database has format version "
              + version
              + ", and this Offspan reads up to "
              + Schema.VERSION
              + "; use a newer Offspan");
    }
  }

  private static OffspanException foreign(Path file) {
    return new OffspanException(file + ": this DuckDB database was not made by 'offspan ingest'");
  }
}
