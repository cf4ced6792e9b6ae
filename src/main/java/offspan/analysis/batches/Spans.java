package offspan.analysis.batches;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import offspan.store.Spools;

/**
 * The stretches of a trace in which threads run that the program has started. No barrier holds
 * those back, so each span is checked as one more batch, for the pairs that join two roots.
 */
final class Spans {
  private Spans() {}

  static List<Batch> of(Spools spools) {
    List<Batch> spans = new ArrayList<>();
    Int2IntMap numbers = new Int2IntOpenHashMap();
    Int2IntMap roots = new Int2IntOpenHashMap();
    forEachPair(
        spools.of(Table.THREAD_TASKS),
        (task, root) ->
            roots.put(task, numbers.computeIfAbsent(root, unused -> numbers.size() + 1)));
    forEachPair(
        spools.of(Table.THREAD_SPANS),
        (first, last) -> spans.add(Batch.span(spools.of(Table.STEPS), first, last, roots)));
    return spans;
  }

  @FunctionalInterface
  private interface PairReader {
    void read(int first, int second);
  }

  private static void forEachPair(Spool table, PairReader reader) {
    for (int index = 0; index < table.chunks(); index++) {
      Chunk chunk = table.read(index);
      for (int row = 0; row < chunk.rows(); row++) {
        reader.read(chunk.getInt(row, 0), chunk.getInt(row, 1));
      }
    }
  }
}
