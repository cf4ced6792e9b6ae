package offspan.store;

import java.sql.Connection;
import java.sql.SQLException;
import offspan.DuckDb;
import offspan.Timings;
import offspan.replay.Rows;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/** Shows {@link Rows} to DuckDB as a table function, which loads far faster than an appender. */
final class RowSource implements DuckDBTableFunction<PackedRows, int[], Void> {
  private static final String NAME = "offspan_rows";

  private final Connection db;
  private volatile @Nullable PackedRows current;

  private RowSource(Connection db) {
    this.db = db;
  }

  static RowSource register(Connection db) throws SQLException {
    RowSource source = new RowSource(db);
    try (var builder = DuckDBFunctions.tableFunction()) {
      builder.withName(NAME).withFunction(source).register(db);
    }
    return source;
  }

  void insert(Rows rows) throws SQLException {
    Timings stage = Timings.stage("load");
    try (stage) {
      PackedRows packed = new PackedRows(rows);
      current = packed;
      DuckDb.execute(
          db,
          "INSERT INTO " + rows.table() + " SELECT " + packed.unpacking() + " FROM " + NAME + "()");
    } finally {
      current = null;
    }
  }

  @Override
  public PackedRows bind(DuckDBTableFunctionBindInfo info) {
    PackedRows rows = current;
    if (rows == null) {
      throw new IllegalStateException(NAME + " is not for queries");
    }
    for (int column = 0; column < rows.words(); column++) {
      info.addResultColumn("c" + column, DuckDBColumnType.BIGINT);
    }
    info.setCardinality(rows.size(), true);
    return rows;
  }

  @Override
  public int[] init(DuckDBTableFunctionInitInfo info) {
    info.setMaxThreads(1);
    return new int[1];
  }

  @Override
  public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter chunk) {
    PackedRows rows = info.getBindData();
    int[] delivered = info.getInitData();
    int first = delivered[0];
    int count = (int) Math.min(chunk.capacity(), rows.size() - first);
    for (int column = 0; column < rows.words(); column++) {
      DuckDBWritableVector vector = chunk.vector(column);
      for (int row = 0; row < count; row++) {
        vector.setLong(row, rows.word(first + row, column));
      }
    }
    delivered[0] += count;
    return count;
  }
}
