package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import offspan.replay.Rows;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;

/** Steps through the runs of a footprint, straight from the table that holds them. */
public final class RunReader {
  private final Spool table;

  /** The first row of each footprint, and then the number of rows. */
  private final LongArrayList starts = new LongArrayList();

  @SuppressWarnings("NullAway.Init") // Set by next, before which there is no run to read.
  private Chunk chunk;

  private int chunkIndex = -1;
  private int row;
  private long next;
  private long end;

  public RunReader(Spool table) {
    this.table = table;
    for (int index = 0; index < table.chunks(); index++) {
      Chunk rows = table.read(index);
      for (int at = 0; at < rows.rows(); at++) {
        while (starts.size() <= rows.get(at, Table.RUN_FOOTPRINT)) {
          starts.add((long) index * Rows.CHUNK + at);
        }
      }
    }
    starts.add(table.rows());
  }

  /** A number above that of every footprint. */
  int footprints() {
    return starts.size();
  }

  /** How many runs all footprints have. */
  public long runs() {
    return table.rows();
  }

  long runsOf(int footprint) {
    return starts.getLong(footprint + 1) - starts.getLong(footprint);
  }

  /** Goes to just before the first run of a footprint. */
  public void seek(int footprint) {
    next = starts.getLong(footprint);
    end = starts.getLong(footprint + 1);
  }

  /** Goes to the next run, if there is one. */
  public boolean next() {
    if (next == end) {
      return false;
    }
    if (next / Rows.CHUNK != chunkIndex) {
      chunkIndex = (int) (next / Rows.CHUNK);
      chunk = table.cached(chunkIndex);
    }
    row = (int) (next++ % Rows.CHUNK);
    return true;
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

  long end() {
    return address() + (count() - 1) * stride() + length();
  }
}
