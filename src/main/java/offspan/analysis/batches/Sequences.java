package offspan.analysis.batches;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import offspan.store.Spools;

/** Where iterations that synchronise divide a strand into sequences. Most strands are one. */
public final class Sequences {
  public static final Sequences NONE = new Sequences();

  private final Int2IntMap bySegment = new Int2IntOpenHashMap();

  private Sequences() {}

  public static Sequences of(Spools spools) {
    Sequences sequences = new Sequences();
    Spool rows = spools.of(Table.SEQUENCE_ROWS);
    for (int index = 0; index < rows.chunks(); index++) {
      Chunk chunk = rows.read(index);
      for (int row = 0; row < chunk.rows(); row++) {
        sequences.bySegment.put(chunk.getInt(row, 0), chunk.getInt(row, 1));
      }
    }
    return sequences;
  }

  /** Whether a segment lies among such iterations. */
  public boolean divide(int segment) {
    return !bySegment.isEmpty() && bySegment.containsKey(segment);
  }

  public int sequenceOf(int segment, int strand) {
    return divide(segment) ? bySegment.get(segment) : strand;
  }
}
