package offspan.analysis.order;

import static offspan.analysis.order.Graph.point;
import static offspan.analysis.order.Graph.segmentOf;
import static offspan.analysis.order.Graph.strandOf;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Answers any question about paths, by working out just enough of the target's vector clock. It
 * follows edges backwards, latest first, and stops when it is back at the time of the source.
 */
final class BackwardSearch {
  private static final int PATHS_REMEMBERED = 1 << 12;

  /** The edges, sorted by target. */
  private final long[] targets;

  private final long[] sources;

  /** For each strand, its first edge; and then the number of edges. */
  private final int[] starts;

  /** For each strand, its latest segment that is known to precede {@link #target}; or 0. */
  private final int[] clock;

  /** For each strand in the clock, the next edge into it that is to be followed. */
  private final int[] cursors;

  private final IntArrayList inClock = new IntArrayList();
  private final LongHeapPriorityQueue waiting = new LongHeapPriorityQueue();
  private long target = SpanningTree.NO_POINT;

  /** The two ends of the latest path between some pairs of strands. One path settles many pairs. */
  private final long[] paths = new long[2 * PATHS_REMEMBERED];

  BackwardSearch(Graph graph) {
    targets = graph.targets.elements();
    sources = graph.sources.elements();
    LongArrays.radixSort(targets, sources, 0, graph.targets.size());
    starts = new int[graph.strands() + 1];
    graph.targets.forEach(point -> starts[strandOf(point) + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    clock = new int[graph.strands()];
    cursors = new int[graph.strands()];
  }

  boolean reaches(long from, long to) {
    int strand = strandOf(from);
    int place = 2 * ((int) HashCommon.mix(point(strand, strandOf(to))) & (PATHS_REMEMBERED - 1));
    if (inOrder(from, paths[place]) && inOrder(paths[place + 1], to)) {
      return true;
    }
    if (to != target) {
      restart(to);
    }
    while (clock[strand] < segmentOf(from)) {
      if (waiting.isEmpty() || -(waiting.firstLong() >> 32) <= segmentOf(from)) {
        return false;
      }
      follow((int) waiting.dequeueLong());
    }
    paths[place] = point(strand, clock[strand]);
    paths[place + 1] = to;
    return true;
  }

  static boolean inOrder(long point, long other) {
    return strandOf(point) == strandOf(other) && point <= other;
  }

  private void restart(long to) {
    target = to;
    inClock.forEach(strand -> clock[strand] = 0);
    inClock.clear();
    waiting.clear();
    reach(to);
  }

  private void follow(int edge) {
    int strand = strandOf(targets[edge]);
    if (cursors[strand] == edge) {
      moveCursor(strand, edge - 1);
      reach(sources[edge]);
    }
  }

  private void reach(long point) {
    int strand = strandOf(point);
    if (segmentOf(point) > clock[strand]) {
      if (clock[strand] == 0) {
        inClock.add(strand);
      }
      clock[strand] = segmentOf(point);
      int found = Arrays.binarySearch(targets, starts[strand], starts[strand + 1], point);
      int edge = found >= 0 ? found : -found - 2;
      while (edge + 1 < starts[strand + 1] && targets[edge + 1] == point) {
        edge++;
      }
      moveCursor(strand, edge);
    }
  }

  private void moveCursor(int strand, int edge) {
    cursors[strand] = edge;
    if (edge >= starts[strand]) {
      waiting.enqueue((long) -segmentOf(targets[edge]) << 32 | edge);
    }
  }
}
