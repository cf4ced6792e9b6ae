package offspan.analysis.order;

import static offspan.analysis.order.Graph.point;
import static offspan.analysis.order.Graph.segmentOf;
import static offspan.analysis.order.Graph.strandOf;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Answers any question about paths, by working out just enough of the target's vector clock. It
 * follows edges backwards, breadth first, and puts aside those that end before the source.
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

  /** For an edge that is yet to be followed: the first of those before it that come with it. */
  private final int[] floors;

  private final IntArrayList inClock = new IntArrayList();
  private final IntArrayFIFOQueue waiting = new IntArrayFIFOQueue();

  /** The edges that were put aside, latest first. An earlier source may yet need them. */
  private final LongHeapPriorityQueue aside = new LongHeapPriorityQueue();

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
    floors = new int[graph.targets.size()];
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
    int source = segmentOf(from);
    while (clock[strand] < source) {
      if (!waiting.isEmpty()) {
        follow(waiting.dequeueInt(), source);
      } else if (!aside.isEmpty() && -(aside.firstLong() >> 32) > source) {
        waiting.enqueue((int) aside.dequeueLong());
      } else {
        return false;
      }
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
    aside.clear();
    reach(to);
  }

  private void follow(int edge, int source) {
    if (segmentOf(targets[edge]) <= source) {
      aside.enqueue((long) -segmentOf(targets[edge]) << 32 | edge);
    } else {
      reach(sources[edge]);
      await(edge - 1, floors[edge]);
    }
  }

  private void reach(long point) {
    int strand = strandOf(point);
    int known = clock[strand];
    if (segmentOf(point) > known) {
      if (known == 0) {
        inClock.add(strand);
      }
      clock[strand] = segmentOf(point);
      await(edgeAfter(point) - 1, known == 0 ? starts[strand] : edgeAfter(point(strand, known)));
    }
  }

  private void await(int edge, int floor) {
    if (edge >= floor) {
      floors[edge] = floor;
      waiting.enqueue(edge);
    }
  }

  /** The first edge whose target lies beyond a point. */
  private int edgeAfter(long point) {
    int low = starts[strandOf(point)];
    for (int high = starts[strandOf(point) + 1]; low < high; ) {
      int middle = (low + high) >>> 1;
      low = targets[middle] <= point ? middle + 1 : low;
      high = targets[middle] <= point ? high : middle;
    }
    return low;
  }
}
