package offspan.analysis.batches;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import offspan.replay.Rows;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import offspan.trace.Share;

/**
 * The batches of a trace that make accesses. A time-stepping code has too many to keep in memory,
 * so they are listed one stretch of the trace at a time.
 */
final class Batches {
  /** Where the steps lie of the batches that start within one stretch of events. */
  private static final class Stretch {
    final int number;
    final int firstChunk;
    int lastChunk;
    long accessing;
    long accessingBefore;

    Stretch(int number, int firstChunk) {
      this.number = number;
      this.firstChunk = firstChunk;
    }
  }

  private static final int NO_STRETCH = -1;

  private final Spool steps;
  private final boolean apart;
  private final int stretchEvents;
  private final Int2ObjectMap<Stretch> stretches = new Int2ObjectRBTreeMap<>();
  private long accessing;

  /** Serial code is in no batch, unless batches are not told {@code apart}. */
  Batches(Spool steps, boolean apart, int stretchEvents) {
    this.steps = steps;
    this.apart = apart;
    this.stretchEvents = stretchEvents;
    Stretch stretch = null;
    for (int index = 0; index < steps.chunks(); index++) {
      Chunk chunk = steps.read(index);
      for (int row = 0; row < chunk.rows(); row++) {
        int number = stretchOf(batchOf(chunk, row));
        if (number == NO_STRETCH) {
          continue;
        }
        if (stretch == null || stretch.number != number) {
          int firstChunk = index;
          stretch = stretches.computeIfAbsent(number, unused -> new Stretch(number, firstChunk));
        }
        stretch.lastChunk = index;
        stretch.accessing += Batch.accesses(chunk, row) ? 1 : 0;
      }
    }
    for (Stretch each : stretches.values()) {
      each.accessingBefore = accessing;
      accessing += each.accessing;
    }
  }

  /** For each stretch in turn, its batches that start within a share of all accessing segments. */
  Stream<List<Batch>> within(Share share) {
    return stretches.values().stream().map(stretch -> within(share, stretch));
  }

  private List<Batch> within(Share share, Stretch stretch) {
    List<Batch> kept = new ArrayList<>();
    double before = stretch.accessingBefore;
    for (Batch batch : read(stretch)) {
      if (before / accessing >= share.from() && before / accessing < share.to()) {
        kept.add(batch);
      }
      before += batch.accessing();
    }
    return kept;
  }

  private List<Batch> read(Stretch stretch) {
    Int2ObjectMap<Batch> batches = new Int2ObjectOpenHashMap<>();
    Batch batch = null;
    for (int index = stretch.firstChunk; index <= stretch.lastChunk; index++) {
      Chunk chunk = steps.cached(index);
      for (int row = 0; row < chunk.rows(); row++) {
        int id = batchOf(chunk, row);
        long rowInTable = (long) index * Rows.CHUNK + row;
        if (batch == null || batch.id != id) {
          if (stretchOf(id) != stretch.number) {
            continue;
          }
          batch = batches.computeIfAbsent(id, unused -> new Batch(id, steps, rowInTable));
        }
        batch.add(chunk, row, rowInTable);
      }
    }
    return batches.values().stream()
        .filter(each -> each.accessing() > 0)
        .sorted(Comparator.comparingInt(each -> each.id))
        .toList();
  }

  private int batchOf(Chunk chunk, int row) {
    return apart ? chunk.getInt(row, Table.STEP_BATCH) : Batch.ALL;
  }

  private int stretchOf(int batch) {
    return apart && batch == 0 ? NO_STRETCH : batch / stretchEvents;
  }
}
