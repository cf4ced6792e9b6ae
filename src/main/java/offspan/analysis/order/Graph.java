package offspan.analysis.order;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import offspan.analysis.batches.Batch;
import offspan.analysis.batches.Sequences;
import offspan.analysis.rules.Scope;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;

/**
 * Strands, numbered from 0, and edges between their segments. Each sequence counts as a strand. A
 * <i>point</i> is a strand's number and one of its segments, packed so that the points of a strand
 * sort in recorded order.
 */
final class Graph {
  static final int NO_STRAND = -1;

  /** For each edge, the point at which it starts, and that at which it ends. */
  final LongArrayList sources = new LongArrayList();

  final LongArrayList targets = new LongArrayList();

  /** For each strand: what the trace calls it, and its first and last segment. */
  final IntArrayList names = new IntArrayList();

  final IntArrayList firsts = new IntArrayList();
  final IntArrayList lasts = new IntArrayList();

  /**
   * One more than the number of each strand: by name from {@link #first} on, and for older ones.
   */
  private int[] numbers = {};

  private final Int2IntOpenHashMap olderNumbers = new Int2IntOpenHashMap();
  private final int first;

  /**
   * Takes edges as two segments each. Those that leave the scope or run backwards are left out,
   * which can only leave more pairs to the rules.
   */
  Graph(IntArrayList edges, Spool steps, Sequences sequences, Scope scope) {
    first = scope.first();
    if (edges.isEmpty()) {
      return;
    }
    int[] strands = readStrands(steps, sequences, (int) Math.min(scope.last(), steps.rows()));
    sources.ensureCapacity(edges.size() / 2);
    targets.ensureCapacity(edges.size() / 2);
    for (int at = 0; at < edges.size(); at += 2) {
      int from = edges.getInt(at) - first;
      int to = edges.getInt(at + 1) - first;
      if (from >= 0 && from < to && to < strands.length && strands[from] > 0 && strands[to] > 0) {
        sources.add(point(strands[from] - 1, first + from));
        targets.add(point(strands[to] - 1, first + to));
      }
    }
  }

  static long point(int strand, int segment) {
    return (long) strand << 32 | segment;
  }

  static int strandOf(long point) {
    return (int) (point >> 32);
  }

  static int segmentOf(long point) {
    return (int) point;
  }

  int strands() {
    return names.size();
  }

  int numberOf(int strandName) {
    int at = strandName - first;
    return (at >= 0 && at < numbers.length ? numbers[at] : olderNumbers.get(strandName)) - 1;
  }

  /** For each segment from {@code first} on, one more than the number of its strand; or 0. */
  private int[] readStrands(Spool steps, Sequences sequences, int last) {
    int[] strands = new int[last - first + 1];
    numbers = new int[strands.length];
    for (int index : steps.chunksAbout(first, last)) {
      Chunk chunk = steps.read(index);
      for (int row = 0; row < chunk.rows(); row++) {
        int segment = chunk.getInt(row, Table.STEP);
        int name = sequences.sequenceOf(segment, Batch.strandOf(chunk, row));
        if (segment >= first && segment <= last && name != 0) {
          int strand = number(name);
          firsts.set(strand, Math.min(segment, firsts.getInt(strand)));
          lasts.set(strand, Math.max(segment, lasts.getInt(strand)));
          strands[segment - first] = strand + 1;
        }
      }
    }
    return strands;
  }

  private int number(int name) {
    int known = numberOf(name);
    if (known != NO_STRAND) {
      return known;
    }
    names.add(name);
    firsts.add(Integer.MAX_VALUE);
    lasts.add(0);
    if (name >= first && name - first < numbers.length) {
      numbers[name - first] = strands();
    } else {
      olderNumbers.put(name, strands());
    }
    return strands() - 1;
  }
}
