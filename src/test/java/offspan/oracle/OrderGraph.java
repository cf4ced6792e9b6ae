package offspan.oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** Points of a program, and an edge wherever one precedes another in every schedule. */
final class OrderGraph {
  /** The construct that an edge stands for. */
  enum Reason {
    PROGRAM_ORDER,
    FORK,
    JOIN,
    BARRIER
  }

  private record Edge(int to, Reason reason) {}

  private final List<List<Edge>> edgesFrom = new ArrayList<>();

  int newPoint() {
    edgesFrom.add(new ArrayList<>());
    return edgesFrom.size() - 1;
  }

  int pointAfter(int earlier, Reason reason) {
    int later = newPoint();
    order(earlier, later, reason);
    return later;
  }

  void order(int earlier, int later, Reason reason) {
    edgesFrom.get(earlier).add(new Edge(later, reason));
  }

  /** The points that a path of these edges leads to, the start included. */
  BitSet reachable(int start, Set<Reason> reasons) {
    BitSet reached = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      int point = pending.pop();
      if (!reached.get(point)) {
        reached.set(point);
        edgesFrom.get(point).stream()
            .filter(edge -> reasons.contains(edge.reason()))
            .forEach(edge -> pending.push(edge.to()));
      }
    }
    return reached;
  }
}
