package offspan.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import offspan.base.timing.Timings;
import offspan.replay.Rows;
import offspan.replay.Table;

/**
 * The tables that a replay fills. Each lies in a spool, and is a view of it in the database until
 * people are to query it. A database file has them as tables, and spools are made of those.
 */
public final class Spools implements AutoCloseable {
  /** On fewer rows than this, DuckDB's threads cost each query more than they save. */
  private static final int FEW_ROWS = 10_000;

  private static final String INSERTED = "inserted";

  private final Database database;
  private final Path folder;
  private final Map<String, SpoolFunction.Source> sources = new ConcurrentHashMap<>();
  private boolean viewed;

  Spools(Database database, Path folder) {
    this.database = database;
    this.folder = folder;
  }

  /** The rows of a table. DuckDB's {@code offspan_rows} knows it from then on. */
  public Spool of(Table table) {
    if (!sources.containsKey(table.sqlName())) {
      Timings.time("load", () -> copy(table));
    }
    return source(table.sqlName()).spool();
  }

  SpoolFunction.Source source(String name) {
    return Objects.requireNonNull(sources.get(name), "offspan_rows is not for queries");
  }

  /** Starts an empty spool for a table. */
  Spool create(Table table) {
    String name = table.sqlName();
    Spool spool = new Spool(folder.resolve(name), table.columns(), table.endColumn());
    sources.put(name, new SpoolFunction.Source(spool, Schema.columnsOf(name)));
    return spool;
  }

  /** Makes a view of each spool, once a replay has filled them. */
  void createViews() {
    long rows = sources.values().stream().mapToLong(source -> source.spool().rows()).sum();
    viewed = true;
    database.execute(
        (rows < FEW_ROWS ? "SET threads = 1;" : "")
            + forEachTable("CREATE VIEW %1$s AS FROM offspan_rows('%1$s');"));
  }

  /** Turns those views into tables, which suit arbitrary queries better. */
  void load() {
    if (viewed) {
      viewed = false;
      String sql = forEachTable("DROP VIEW %1$s; CREATE TABLE %1$s AS FROM offspan_rows('%1$s');");
      Timings.time("load", () -> database.execute(sql));
    }
  }

  void insert(Rows rows) {
    try (Spool spool = new Spool(folder.resolve(INSERTED), rows.columns(), -1)) {
      spool.append(rows);
      List<String> columns =
          IntStream.range(0, rows.columns()).mapToObj(index -> "c" + index + " BIGINT").toList();
      sources.put(INSERTED, new SpoolFunction.Source(spool, columns));
      database.execute("INSERT INTO " + rows.table() + " FROM offspan_rows('" + INSERTED + "')");
    } finally {
      sources.remove(INSERTED);
    }
  }

  @Override
  public void close() {
    sources.values().forEach(source -> source.spool().close());
  }

  /** The runs of a footprint must stay together. */
  private void copy(Table table) {
    Spool spool = create(table);
    Rows rows = table.newRows();
    database.scan(
        "FROM " + table.sqlName() + (table == Table.FOOTPRINTS ? " ORDER BY footprint" : ""),
        row -> {
          if (rows.add(row, 0, row.length).isFull()) {
            spool.append(rows);
            rows.clear();
          }
        });
    spool.append(rows);
  }

  private static String forEachTable(String statement) {
    StringBuilder sql = new StringBuilder();
    for (Table table : Table.values()) {
      sql.append(statement.formatted(table.sqlName()));
    }
    return sql.toString();
  }
}
