package offspan.analysis.order;

import static offspan.analysis.order.Graph.segmentOf;
import static offspan.analysis.order.Graph.strandOf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import offspan.analysis.batches.Segment;
import offspan.analysis.batches.Sequences;
import offspan.analysis.rules.Scope;
import offspan.store.Spool;
import org.jspecify.annotations.Nullable;

/**
 * Reachability in a graph of strands, each of whose segments follow one another, and of edges that
 * run forwards in recorded order. It does not know what the edges stand for.
 *
 * <p>In a tree of forks and joins, every path runs up one spanning tree and down another, which
 * takes a few steps to see. Other paths are searched for.
 */
public final class OrderIndex {
  private final Graph graph;
  private final SpanningTree joins;
  private final SpanningTree forks;
  private @Nullable BackwardSearch search;

  /** Takes edges as two segments each. */
  public OrderIndex(IntArrayList edges, Spool steps, Sequences sequences, Scope scope) {
    graph = new Graph(edges, steps, sequences, scope);
    joins = new SpanningTree(graph, true);
    forks = new SpanningTree(graph, false);
  }

  /** Whether {@code a} is {@code b}, or has a path to it. */
  public boolean precedes(Segment a, Segment b) {
    if (precedesInTree(a, b)) {
      return true;
    } else if (a.number() > b.number() || pointOf(a) < 0 || pointOf(b) < 0) {
      return false;
    }
    if (search == null) {
      search = new BackwardSearch(graph);
    }
    return search.reaches(pointOf(a), pointOf(b));
  }

  /** The same for paths that need no search. */
  public boolean precedesInTree(Segment a, Segment b) {
    if (a.strand() == b.strand() || a.number() > b.number()) {
      return a.number() <= b.number();
    }
    long from = pointOf(a);
    long to = pointOf(b);
    if (from < 0 || to < 0) {
      return false;
    }
    long top = joins.walk(from, b.number());
    return BackwardSearch.inOrder(top, forks.walk(to, segmentOf(top)));
  }

  /** An early segment that both precede, if joins lead to one that precedes {@code limit}. */
  public @Nullable Segment commonSuccessor(Segment a, Segment b, Segment limit) {
    long one = pointOf(a);
    long other = pointOf(b);
    while (one >= 0 && other >= 0 && Math.max(segmentOf(one), segmentOf(other)) <= limit.number()) {
      if (strandOf(one) == strandOf(other)) {
        long later = Math.max(one, other);
        Segment common = new Segment(segmentOf(later), graph.names.getInt(strandOf(later)), 0);
        return precedes(common, limit) ? common : null;
      } else if (leavesAt(one) < leavesAt(other)) {
        one = leave(one, segmentOf(other));
      } else {
        other = leave(other, segmentOf(one));
      }
    }
    return null;
  }

  /** Goes on by one join, and by any more that come before a segment. */
  private long leave(long point, int segment) {
    long next = joins.parent(strandOf(point));
    return next == SpanningTree.NO_POINT ? next : joins.walk(next, segment - 1);
  }

  private int leavesAt(long point) {
    long next = joins.parent(strandOf(point));
    return next == SpanningTree.NO_POINT ? Integer.MAX_VALUE : segmentOf(next);
  }

  /** Negative for a segment that the graph lacks. */
  private long pointOf(Segment segment) {
    return Graph.point(graph.numberOf(segment.strand()), segment.number());
  }
}
