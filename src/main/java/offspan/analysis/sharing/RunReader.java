package offspan.analysis.sharing;

import java.util.Arrays;
import offspan.replay.Rows;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;

/** Steps through the runs of a footprint, straight from the table that holds them. */
public final class RunReader {
  private final Spool table;

  /** The first row of each footprint, and then the number of rows. */
  private final long[] starts;

  @SuppressWarnings("NullAway.Init") // Set by next, before which there is no run to read.
  private Chunk chunk;

  private long chunkStart = -1;
  private int row;
  private long next;
  private long end;

  public RunReader(Spool table) {
    this.table = table;
    Chunk last = table.chunks() == 0 ? null : table.read(table.chunks() - 1);
    starts = new long[2 + (last == null ? 0 : last.getInt(last.rows() - 1, Table.RUN_FOOTPRINT))];
    int footprint = 0;
    for (int index = 0; index < table.chunks(); index++) {
      Chunk rows = table.read(index);
      for (int at = 0;
          at < rows.rows();
          at = rows.endOfEqual(Table.RUN_FOOTPRINT, at, rows.rows())) {
        while (footprint <= rows.get(at, Table.RUN_FOOTPRINT)) {
          starts[footprint++] = (long) index * Rows.CHUNK + at;
        }
      }
    }
    Arrays.fill(starts, footprint, starts.length, table.rows());
  }

  /** A number above that of every footprint. */
  int footprints() {
    return starts.length;
  }

  /** How many runs all footprints have. */
  public long runs() {
    return table.rows();
  }

  long runsOf(int footprint) {
    return starts[footprint + 1] - starts[footprint];
  }

  /** Goes to just before the first run of a footprint. */
  public void seek(int footprint) {
    next = starts[footprint];
    end = starts[footprint + 1];
  }

  /** Goes to just before the runs of all footprints. */
  public void seekAll() {
    next = 0;
    end = table.rows();
  }

  /** Goes to the next run, if there is one. */
  public boolean next() {
    if (next == end) {
      return false;
    }
    row = (int) next & (Rows.CHUNK - 1);
    if (next - row != chunkStart) {
      chunkStart = next - row;
      chunk = table.cached((int) (next / Rows.CHUNK));
    }
    next++;
    return true;
  }

  /** Passes over some of the next runs, if they have the block of this one and perhaps its site. */
  void skipAlike(boolean inSiteToo) {
    int limit = (int) Math.min(chunk.rows(), end - chunkStart);
    limit = chunk.endOfEqual(Table.RUN_BLOCK, row, limit);
    next = chunkStart + (inSiteToo ? chunk.endOfEqual(Table.RUN_SITE, row, limit) : limit);
  }

  public int site() {
    return chunk.getInt(row, Table.RUN_SITE);
  }

  public int block() {
    return chunk.getInt(row, Table.RUN_BLOCK);
  }

  boolean own() {
    return chunk.get(row, Table.RUN_OWN) != 0;
  }

  public long address() {
    return chunk.get(row, Table.RUN_ADDRESS);
  }

  public long length() {
    return chunk.get(row, Table.RUN_LENGTH);
  }

  public long stride() {
    return chunk.get(row, Table.RUN_STRIDE);
  }

  public long count() {
    return chunk.get(row, Table.RUN_COUNT);
  }

  public long end() {
    return address() + (count() - 1) * stride() + length();
  }
}
