package offspan.analysis.batches;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import offspan.analysis.rules.Scope;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;
import offspan.replay.Rows;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import offspan.trace.Share;

/**
 * Batches that are put to the rules together, on the facts of one scope.
 *
 * @param preview whether this is only the start of a long batch. A race in a hot loop shows there,
 *     and the millions of segments that follow then need not be asked about.
 */
public record Portion(List<Batch> batches, Scope scope, boolean preview) {
  /** Each evaluation of the rules has a fixed cost, so portions grow until they have this many. */
  private static final int MOST_EVENTS = 1 << 20;

  private static final int GROWTH = 16;

  /** Divides a share of a trace into portions, in recorded order. */
  public static List<Portion> of(Spool steps, Share share, Plan plan) {
    List<Batch> batches = within(share, batchesOf(steps, plan.takes(Shortcut.BATCHES)));
    if (!plan.takes(Shortcut.FACTS)) {
      return List.of(new Portion(batches, Scope.WHOLE_TRACE, false));
    }
    List<Portion> portions = new ArrayList<>();
    int fewest = plan.thresholds().portionEvents();
    int room = fewest;
    for (int start = 0, end; start < batches.size(); start = end) {
      Batch first = batches.get(start);
      int last = first.lastEvent();
      for (long length = fewest; length * GROWTH < last - first.id; length *= GROWTH) {
        int cut = first.id + (int) length;
        portions.add(new Portion(List.of(first.upTo(cut)), new Scope(first.id, cut), true));
      }
      for (end = start + 1;
          end < batches.size() && batches.get(end).lastEvent() - first.id <= room;
          end++) {
        last = Math.max(last, batches.get(end).lastEvent());
      }
      portions.add(new Portion(batches.subList(start, end), new Scope(first.id, last), false));
      room = Math.min(MOST_EVENTS, room * GROWTH);
    }
    return portions;
  }

  /** The batches that make accesses. Serial code is in none, unless they are not told apart. */
  private static List<Batch> batchesOf(Spool steps, boolean apart) {
    Int2ObjectMap<Batch> batches = new Int2ObjectOpenHashMap<>();
    Batch batch = null;
    for (int index = 0; index < steps.chunks(); index++) {
      Chunk chunk = steps.read(index);
      for (int row = 0; row < chunk.rows(); row++) {
        int id = apart ? chunk.getInt(row, Table.STEP_BATCH) : Batch.ALL;
        long rowInTable = (long) index * Rows.CHUNK + row;
        if (batch == null || batch.id != id) {
          batch = batches.computeIfAbsent(id, unused -> new Batch(id, steps, rowInTable));
        }
        batch.add(chunk, row, rowInTable);
      }
    }
    return batches.values().stream()
        .filter(each -> each.accessing() > 0 && (each.id != 0 || !apart))
        .sorted(Comparator.comparingInt(each -> each.id))
        .toList();
  }

  /** The batches that start within a share of all accessing segments. */
  private static List<Batch> within(Share share, List<Batch> batches) {
    double total = batches.stream().mapToLong(Batch::accessing).sum();
    List<Batch> kept = new ArrayList<>();
    long before = 0;
    for (Batch batch : batches) {
      if (before / total >= share.from() && before / total < share.to()) {
        kept.add(batch);
      }
      before += batch.accessing();
    }
    return kept;
  }
}
