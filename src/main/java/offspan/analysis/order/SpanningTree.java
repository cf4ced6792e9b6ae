package offspan.analysis.order;

import static offspan.analysis.order.Graph.segmentOf;
import static offspan.analysis.order.Graph.strandOf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * One edge for each strand: forwards, the earliest that leaves its last segment; backwards, the
 * latest that enters its first. Skew-binary jump pointers (Myers, 1983) let a walk along these take
 * a logarithmic number of steps.
 */
final class SpanningTree {
  static final long NO_POINT = -1;

  /** 1 forwards and -1 backwards, so that this times a segment grows along every walk. */
  private final int direction;

  /** For each strand, the point that its edge leads to. */
  private final long[] parents;

  private final int[] jumps;

  SpanningTree(Graph graph, boolean forwards) {
    direction = forwards ? 1 : -1;
    parents = new long[graph.strands()];
    Arrays.fill(parents, NO_POINT);
    IntArrayList ends = forwards ? graph.lasts : graph.firsts;
    for (int edge = 0; edge < graph.sources.size(); edge++) {
      long near = (forwards ? graph.sources : graph.targets).getLong(edge);
      long far = (forwards ? graph.targets : graph.sources).getLong(edge);
      int strand = strandOf(near);
      if (segmentOf(near) == ends.getInt(strand) && !within(strand, segmentOf(far))) {
        parents[strand] = far;
      }
    }
    jumps = new int[parents.length];
    findJumps();
  }

  /** The point that a strand's edge leads to, if it has one. */
  long parent(int strand) {
    return parents[strand];
  }

  /**
   * Follows edges from a point for as long as they lead no further than the segment {@code limit}.
   */
  long walk(long start, int limit) {
    long point = start;
    for (int strand = strandOf(point); within(strand, limit); strand = strandOf(point)) {
      point = parents[within(jumps[strand], limit) ? jumps[strand] : strand];
    }
    return point;
  }

  private boolean within(int strand, int limit) {
    return parents[strand] != NO_POINT
        && direction * segmentOf(parents[strand]) <= direction * limit;
  }

  private void findJumps() {
    int[] depths = new int[parents.length];
    IntArrayList path = new IntArrayList();
    for (int start = 0; start < parents.length; start++) {
      for (int strand = start; depths[strand] == 0; strand = strandOf(parents[strand])) {
        if (parents[strand] == NO_POINT) {
          depths[strand] = 1;
          jumps[strand] = strand;
          break;
        }
        path.add(strand);
      }
      while (!path.isEmpty()) {
        int strand = path.popInt();
        int parent = strandOf(parents[strand]);
        int jump = jumps[parent];
        depths[strand] = depths[parent] + 1;
        jumps[strand] =
            depths[parent] - depths[jump] == depths[jump] - depths[jumps[jump]]
                ? jumps[jump]
                : parent;
      }
    }
  }
}
