package offspan.oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Which points of a program precede which, by a given set of edges. */
final class OrderGraph {
  /** The construct that an edge stands for. */
  enum Reason {
    PROGRAM_ORDER,
    FORK,
    JOIN,
    BARRIER,
    CREATION,
    UNDEFERRED,
    TASKWAIT,
    TASKGROUP,
    TASK_BEFORE_BARRIER,
    DEPENDENCE,
    ORDERED,
    DOACROSS,
    /** The order in which a thread ran its units, which counts only on a path with a hand-off. */
    SAME_THREAD,
    /** The creation or join of a thread, which is both structure and hand-off. */
    THREAD,
    ATOMIC,
    FLUSH,
    HELD_LOCK,
    OBSERVED;

    static final Set<Reason> PAPER = Set.of(PROGRAM_ORDER, FORK, JOIN, BARRIER);
    static final Set<Reason> HANDOFFS = Set.of(THREAD, ATOMIC, FLUSH, HELD_LOCK, OBSERVED);
  }

  record Edge(int from, int to, Reason reason) {}

  private final Map<Integer, List<Edge>> edgesFrom = new HashMap<>();
  private final Map<Integer, BitSet> always = new HashMap<>();
  private final Map<Integer, BitSet> inThisRun = new HashMap<>();
  private final List<Edge> handoffs = new ArrayList<>();

  OrderGraph(List<Edge> edges) {
    edges.stream().filter(edge -> !Reason.HANDOFFS.contains(edge.reason())).forEach(this::add);
    edges.stream().filter(edge -> Reason.HANDOFFS.contains(edge.reason())).forEach(this::handOff);
  }

  /** Adds a hand-off, unless it is known. Says whether it did. */
  boolean handOff(Edge edge) {
    if (handoffs.contains(edge)) {
      return false;
    }
    add(edge);
    handoffs.add(edge);
    inThisRun.clear();
    return true;
  }

  /** By the program's structure alone. A point precedes itself. */
  boolean alwaysPrecedes(int earlier, int later) {
    return always
        .computeIfAbsent(earlier, start -> reachable(start, OrderGraph::isStructural))
        .get(later);
  }

  /** By the program's structure and the order in which threads ran their units. */
  boolean precedesAsRun(int earlier, int later) {
    return reachable(earlier, reason -> !Reason.HANDOFFS.contains(reason)).get(later);
  }

  boolean precedes(int earlier, int later) {
    return alwaysPrecedes(earlier, later)
        || handoffs.stream().anyMatch(via -> leads(earlier, via.from()) && leads(via.to(), later));
  }

  /**
   * The points that {@code start} precedes by a path which avoids one point, and ends at the first
   * of some others that it precedes.
   */
  Set<Integer> reached(int start, int avoided, Set<Integer> ends) {
    record Visit(int point, boolean asRun, boolean handsOff) {}
    Set<Visit> seen = new HashSet<>();
    Set<Integer> found = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(start, false, false)));
    while (!pending.isEmpty()) {
      Visit at = pending.pop();
      if (ends.contains(at.point) && (at.handsOff || !at.asRun)) {
        found.add(at.point);
      } else if (at.point != avoided && seen.add(at)) {
        for (Edge edge : edgesFrom.getOrDefault(at.point, List.of())) {
          pending.push(
              new Visit(
                  edge.to(),
                  at.asRun || edge.reason() == Reason.SAME_THREAD,
                  at.handsOff || Reason.HANDOFFS.contains(edge.reason())));
        }
      }
    }
    return found;
  }

  private boolean leads(int earlier, int later) {
    return inThisRun.computeIfAbsent(earlier, start -> reachable(start, any -> true)).get(later);
  }

  private void add(Edge edge) {
    edgesFrom.computeIfAbsent(edge.from(), none -> new ArrayList<>()).add(edge);
  }

  private BitSet reachable(int start, Predicate<Reason> usable) {
    BitSet reached = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      int point = pending.pop();
      if (!reached.get(point)) {
        reached.set(point);
        for (Edge edge : edgesFrom.getOrDefault(point, List.of())) {
          if (usable.test(edge.reason())) {
            pending.push(edge.to());
          }
        }
      }
    }
    return reached;
  }

  private static boolean isStructural(Reason reason) {
    return reason == Reason.THREAD
        || (reason != Reason.SAME_THREAD && !Reason.HANDOFFS.contains(reason));
  }
}
