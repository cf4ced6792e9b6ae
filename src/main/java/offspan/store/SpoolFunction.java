package offspan.store;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import offspan.replay.Rows;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;
import org.duckdb.DuckDBWritableVector;

/**
 * Shows spools to DuckDB. {@code offspan_rows(table)} has all rows of one, in order. {@code
 * offspan_rows_about(table, first, last)} has at least those about some events, in any order.
 */
final class SpoolFunction
    implements DuckDBTableFunction<SpoolFunction.Plan, SpoolFunction.Scan, Void> {
  /** A spool, with its columns as "name TYPE". */
  record Source(Spool spool, List<String> columns) {}

  @SuppressWarnings("ArrayRecordComponent") // These two are never compared.
  record Plan(Spool spool, int[] chunks, boolean ordered) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Scan(int[] columns, AtomicInteger next) {}

  /** The driver's setters take a lock for each cell, which is ten times the work of copying it. */
  private final Field vectorData = fieldOfVector("data");

  private final Field vectorValidity = fieldOfVector("validity");
  private final Function<String, Source> sources;

  private SpoolFunction(Function<String, Source> sources) {
    this.sources = sources;
  }

  static void register(Connection db, Function<String, Source> sources) throws SQLException {
    SpoolFunction function = new SpoolFunction(sources);
    function.register(db, "offspan_rows", String.class);
    function.register(db, "offspan_rows_about", String.class, Long.class, Long.class);
  }

  private void register(Connection db, String name, Class<?>... parameters) throws SQLException {
    try (var builder = DuckDBFunctions.tableFunction()) {
      builder.withName(name).withParameters(parameters).withProjectionPushdown();
      builder.withFunction(this).register(db);
    }
  }

  @Override
  public Plan bind(DuckDBTableFunctionBindInfo info) {
    Source source = sources.apply(info.getParameter(0).getString());
    for (String column : source.columns()) {
      int blank = column.indexOf(' ');
      info.addResultColumn(
          column.substring(0, blank), DuckDBColumnType.valueOf(column.substring(blank + 1)));
    }
    Spool spool = source.spool();
    boolean whole = info.parametersCount() == 1;
    int[] chunks =
        whole
            ? IntStream.range(0, spool.chunks()).toArray()
            : spool.chunksAbout(info.getParameter(1).getLong(0), info.getParameter(2).getLong(0));
    info.setCardinality(Math.min(spool.rows(), (long) chunks.length * Rows.CHUNK), false);
    return new Plan(spool, chunks, whole);
  }

  @Override
  public Scan init(DuckDBTableFunctionInitInfo info) {
    Plan plan = info.getBindData();
    info.setMaxThreads(plan.ordered() ? 1 : 1 + plan.chunks().length / 16);
    int[] columns = new int[(int) info.getColumnCount()];
    for (int index = 0; index < columns.length; index++) {
      columns[index] = (int) info.getColumnIndex(index);
    }
    return new Scan(columns, new AtomicInteger());
  }

  @Override
  public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter output)
      throws IllegalAccessException {
    Plan plan = info.getBindData();
    Scan scan = info.getInitData();
    int next = scan.next().getAndIncrement();
    if (next >= plan.chunks().length) {
      return 0;
    }
    Chunk chunk = plan.spool().read(plan.chunks()[next]);
    for (int index = 0; index < scan.columns().length; index++) {
      // A query that only counts rows asks for a column that does not exist.
      if (scan.columns()[index] >= 0) {
        copy(chunk, scan.columns()[index], output.vector(index));
      }
    }
    return chunk.rows();
  }

  private static Field fieldOfVector(String name) {
    try {
      Field field = DuckDBWritableVector.class.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("this is not the DuckDB driver that Offspan was built for", e);
    }
  }

  private void copy(Chunk chunk, int column, DuckDBWritableVector vector)
      throws IllegalAccessException {
    ByteBuffer validity = (ByteBuffer) vectorValidity.get(vector);
    for (int at = 0; at < validity.capacity(); at += Long.BYTES) {
      validity.putLong(at, -1);
    }
    ByteBuffer data = (ByteBuffer) vectorData.get(vector);
    if (vector.getType() == DuckDBColumnType.INTEGER) {
      for (int row = 0; row < chunk.rows(); row++) {
        data.putInt(row * Integer.BYTES, chunk.getInt(row, column));
      }
    } else {
      for (int row = 0; row < chunk.rows(); row++) {
        data.putLong(row * Long.BYTES, chunk.get(row, column));
      }
    }
  }
}
