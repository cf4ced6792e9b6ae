package offspan.analysis.batches;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import offspan.replay.Rows;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import org.jspecify.annotations.Nullable;

/**
 * The segments that can race only with each other: those of one outermost barrier interval, or of
 * the whole trace; or those of a span, where only two roots are compared. It knows where in the
 * table of steps they lie.
 */
public final class Batch {
  /** Is given the step of a segment. */
  @FunctionalInterface
  public interface StepReader {
    void read(Chunk steps, int row);
  }

  /** The number of a batch that holds all segments. */
  static final int ALL = 0;

  public final int id;
  private final Spool steps;
  private final long firstRow;
  private long lastRow;
  private int lastEvent;
  private int accessing;

  /** In a span, the number of each task's root, from 1. The main thread's is 0. */
  private @Nullable Int2IntMap roots;

  Batch(int id, Spool steps, long firstRow) {
    this.id = id;
    this.steps = steps;
    this.firstRow = firstRow;
  }

  static Batch span(Spool steps, int first, int last, Int2IntMap roots) {
    int[] chunks = steps.chunksAbout(first, last);
    Batch span = new Batch(first, steps, (long) chunks[0] * Rows.CHUNK);
    span.lastRow = (chunks[chunks.length - 1] + 1L) * Rows.CHUNK - 1;
    span.lastEvent = last;
    span.accessing = last - first + 1;
    span.roots = roots;
    return span;
  }

  public boolean isSpan() {
    return roots != null;
  }

  /** The number of a step's root if this is a span, or else 0. */
  public int rootOf(Chunk chunk, int row) {
    return roots == null ? 0 : roots.get(chunk.getInt(row, Table.STEP_TASK));
  }

  /** The strand of a step: its unit, or else its task. */
  public static int strandOf(Chunk steps, int row) {
    return Math.max(steps.getInt(row, Table.STEP_TASK), steps.getInt(row, Table.STEP_UNIT));
  }

  /** Reads the step of each of its segments that makes an access. */
  public void forEachAccessing(StepReader reader) {
    for (int index = (int) (firstRow / Rows.CHUNK); index <= lastRow / Rows.CHUNK; index++) {
      if (steps.firstEventOf(index) > lastEvent) {
        continue;
      }
      Chunk chunk = steps.cached(index);
      long start = (long) index * Rows.CHUNK;
      int end = (int) Math.min(chunk.rows(), lastRow + 1 - start);
      for (int row = (int) Math.max(0, firstRow - start); row < end; row++) {
        if (chunk.get(row, Table.STEP) <= lastEvent && accesses(chunk, row) && holds(chunk, row)) {
          reader.read(chunk, row);
        }
      }
    }
  }

  private boolean holds(Chunk chunk, int row) {
    return isSpan()
        ? chunk.get(row, Table.STEP) >= id
        : id == ALL || chunk.get(row, Table.STEP_BATCH) == id;
  }

  void add(Chunk chunk, int row, long rowInTable) {
    lastEvent = Math.max(lastEvent, chunk.getInt(row, Table.STEP));
    if (accesses(chunk, row)) {
      lastRow = rowInTable;
      accessing++;
    }
  }

  int lastEvent() {
    return lastEvent;
  }

  /** How many of its segments make an access. Of a span, no more than this many do. */
  public int accessing() {
    return accessing;
  }

  /** Its segments up to an event. */
  Batch upTo(int event) {
    Batch start = new Batch(id, steps, firstRow);
    start.lastRow = lastRow;
    start.lastEvent = event;
    start.roots = roots;
    return start;
  }

  static boolean accesses(Chunk chunk, int row) {
    return chunk.get(row, Table.STEP_FOOTPRINT) != 0 && chunk.get(row, Table.STEP_TASK) != 0;
  }
}
