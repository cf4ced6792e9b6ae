package offspan.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.Resources;
import offspan.base.duckdb.DuckDb;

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

  /** Adds a database to a file, as one schema. */
  static void write(Database database, Path file, String schema) {
    StringBuilder sql =
        new StringBuilder("CREATE SCHEMA IF NOT EXISTS %1$s; USE saved.%1$s;".formatted(schema));
    sql.append(Schema.tables()).append(Schema.views());
    for (String table : Schema.columnsByTable().keySet()) {
      sql.append("INSERT INTO %1$s SELECT * FROM memory.main.%1$s;".formatted(table));
    }
    writing(database, file, sql.toString());
  }

  /** Runs statements within a file. */
  static void writing(Database database, Path file, String sql) {
    database.execute(
        "ATTACH %s AS saved (TYPE duckdb, STORAGE_VERSION '%s'); USE saved; BEGIN; %s COMMIT; USE memory; CHECKPOINT saved; DETACH saved;"
            .formatted(DuckDb.literal(file.toString()), STORAGE_VERSION, sql));
  }

  /** Attaches a file as {@code stored} for good, and does some first work on it. */
  static <T> T reading(Database database, Path file, Supplier<T> work) {
    try {
      database.execute(
          "ATTACH "
              + DuckDb.literal(file.toAbsolutePath().toString())
              + " AS stored (TYPE duckdb, READ_ONLY)");
      return work.get();
    } catch (DatabaseFailure e) {
      throw new OffspanException(file + ": cannot open the database: " + e.summary(), e);
    }
  }

  /** Makes the tables of one schema of the attached file those of the current schema. */
  static Database adopt(Database database, Path file, String schema) {
    Map<String, String> found = plainTables(database, schema);
    Map<String, String> expected = Schema.columnsByTable();
    if (!Objects.equals(found.get("meta"), expected.get("meta"))) {
      throw foreign(file);
    }
    Map<String, String> derived = Schema.derivedIn(versionOf(database, file, schema));
    StringBuilder sql = new StringBuilder();
    expected.forEach(
        (table, columns) -> {
          if (derived.containsKey(table)) {
            return;
          } else if (!columns.equals(found.get(table))) {
            throw new OffspanException(
                file
                    + ": the table "
                    + table
                    + " is missing or was altered; ingest the trace again");
          }
          String kind = Schema.RESULTS.contains(table) ? "TABLE" : "VIEW";
          sql.append("CREATE %1$s %2$s AS FROM stored.%3$s.%2$s;".formatted(kind, table, schema));
        });
    derived.forEach((table, query) -> sql.append("CREATE VIEW %s AS %s;".formatted(table, query)));
    database.execute(sql.toString());
    // Reading every block makes DuckDB verify its checksum, now and not in the middle of a check.
    database.query(
        expected.keySet().stream()
            .filter(table -> !derived.containsKey(table))
            .map(table -> "SELECT max(hash(t)) FROM " + table + " t")
            .collect(
                Collectors.joining(
                    " UNION ALL ", "SELECT count(*), max(h) FROM (", ") all_tables(h)")),
        row -> true);
    return database;
  }

  static Map<String, String> plainTables(Database database, String schema) {
    return database.queryPairs(
        Resources.text("schemas/stored-tables.sql").replace("$schema", DuckDb.literal(schema)));
  }

  private static int versionOf(Database database, Path file, String schema) {
    Map<String, String> meta =
        database.queryPairs("SELECT key, value FROM stored." + schema + ".meta");
    if (!Schema.FORMAT.equals(meta.get("format"))) {
      throw foreign(file);
    }
    String version = meta.get("format_version");
    for (int known = 1; known <= Schema.VERSION; known++) {
      if (Integer.toString(known).equals(version)) {
        return known;
      }
    }
    throw new OffspanException(
        file
            + ": the database has format version "
            + version
            + ", and this Offspan reads up to "
            + Schema.VERSION
            + "; use a newer Offspan");
  }

  private static OffspanException foreign(Path file) {
    return new OffspanException(file + ": this DuckDB database was not made by 'offspan ingest'");
  }
}
