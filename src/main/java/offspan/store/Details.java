package offspan.store;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import offspan.Timings;
import offspan.replay.Rows;
import offspan.replay.Table;

/**
 * The three large tables: steps, labels and footprints. A replay leaves them in spools, and they
 * enter the database as far as they are asked for. A database file has them all already.
 */
public final class Details implements AutoCloseable {
  /** Says whether some bytes of a footprint are wanted. */
  @FunctionalInterface
  public interface RunFilter {
    boolean keeps(int footprint, int block, long start, long end);
  }

  /** DuckDB's row group. */
  private static final int ROWS_PER_INSERT = 122_880;

  /** On fewer rows than this, DuckDB's threads cost each query more than they save. */
  private static final int FEW_ROWS = 10_000;

  private final Database database;
  private final Map<Table, Rows> pending = new EnumMap<>(Table.class);
  private final Path folder;
  private final Map<Table, Spool> spools = new EnumMap<>(Table.class);
  private final IntSet loadedBatches = new IntOpenHashSet();
  private final BitSet loadedSteps = new BitSet();
  private final BitSet loadedLabels = new BitSet();

  private long accepted;

  Details(Database database, Path folder) {
    this.database = database;
    this.folder = folder;
  }

  /** Takes rows from a replay. */
  void accept(Table table, Rows rows) {
    accepted += rows.size();
    if (table == Table.STEPS || table == Table.LABELS || table == Table.FOOTPRINTS) {
      int key = table == Table.STEPS ? Table.STEP_BATCH : 0;
      spools
          .computeIfAbsent(table, unused -> new Spool(folder.resolve(rows.table()), table, key))
          .append(rows);
    } else {
      Rows waiting = pending.computeIfAbsent(table, Table::newRows);
      waiting.addAll(rows);
      if (waiting.size() >= ROWS_PER_INSERT) {
        database.insert(waiting);
        waiting.clear();
      }
    }
  }

  /** The replay is over. */
  void finish() {
    if (accepted < FEW_ROWS) {
      database.execute("SET threads = 1");
    }
    pending.values().forEach(database::insert);
    pending.clear();
  }

  public void loadAll() {
    loadSteps(0, Integer.MAX_VALUE, row -> true);
    loadRuns(0, Integer.MAX_VALUE, (footprint, block, start, end) -> true);
    close();
  }

  /**
   * Loads the steps and labels of some batches up to a step, and the steps that carry state into
   * any.
   */
  public void loadBatches(IntSet batches, int lastStep) {
    if (spools.isEmpty() || loadedBatches.containsAll(batches)) {
      return;
    }
    if (loadedSteps.isEmpty()) {
      IntSet carried = new IntOpenHashSet();
      database.scan("FROM carried_steps", row -> carried.add((int) row[0]));
      if (!carried.isEmpty()) {
        loadSteps(0, Integer.MAX_VALUE, row -> carried.contains((int) row[Table.STEP]));
      }
    }
    if (lastStep == Integer.MAX_VALUE) {
      loadedBatches.addAll(batches);
    }
    loadSteps(
        Collections.min(batches),
        Math.min(lastStep, Collections.max(batches)),
        row -> row[Table.STEP] <= lastStep && batches.contains((int) row[Table.STEP_BATCH]));
  }

  /** Loads the labels that those loaded so far extend, which may come from other batches. */
  public void loadOuterLabels() {
    while (spools.containsKey(Table.LABELS)) {
      BitSet parents = new BitSet();
      database.scanTemporary(
          "SELECT parent FROM labels WHERE parent <> 0", row -> parents.set((int) row[0]));
      if (!loadLabels(parents)) {
        return;
      }
    }
  }

  /** Loads some runs of some footprints, in place of those loaded before. */
  public void loadRuns(int firstFootprint, int lastFootprint, RunFilter filter) {
    if (spools.containsKey(Table.FOOTPRINTS)) {
      database.execute("TRUNCATE footprints");
      load(
          Table.FOOTPRINTS,
          firstFootprint,
          lastFootprint,
          row -> {
            long start = row[Table.RUN_ADDRESS];
            long bytes = (row[Table.RUN_COUNT] - 1) * row[Table.RUN_STRIDE] + row[Table.RUN_LENGTH];
            return filter.keeps(
                (int) row[Table.RUN_FOOTPRINT], (int) row[Table.RUN_BLOCK], start, start + bytes);
          });
    }
  }

  @Override
  public void close() {
    spools.values().forEach(Spool::close);
    spools.clear();
  }

  /** A label has the number of the step that made it. */
  private void loadSteps(int firstBatch, int lastBatch, Spool.Filter filter) {
    BitSet fresh = new BitSet();
    load(
        Table.STEPS,
        firstBatch,
        lastBatch,
        row -> {
          int step = (int) row[Table.STEP];
          boolean wanted = filter.keeps(row) && !loadedSteps.get(step);
          if (wanted) {
            fresh.set(step);
          }
          return wanted;
        });
    loadedSteps.or(fresh);
    loadLabels(fresh);
  }

  /** Returns whether any had not been asked for before. */
  private boolean loadLabels(BitSet labels) {
    labels.andNot(loadedLabels);
    load(Table.LABELS, labels.nextSetBit(0), labels.length(), row -> labels.get((int) row[0]));
    loadedLabels.or(labels);
    return !labels.isEmpty();
  }

  private void load(Table table, long lowest, long highest, Spool.Filter filter) {
    Spool spool = spools.get(table);
    if (spool != null) {
      Timings.time("load", () -> spool.read(lowest, highest, filter, database::insert));
    }
  }
}
