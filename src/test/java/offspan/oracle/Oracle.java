package offspan.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;
import offspan.trace.AccessKind;

/**
 * The races of a program, found the slow and obvious way: from its text and not from a run, with an
 * explicit graph and no labels, by trying every pair of single accesses.
 */
final class Oracle {
  /** What holds for two accesses that touch a common byte, at least one of them writing. */
  enum Verdict {
    ORDERED,
    BOTH_ATOMIC,
    EXCLUDED,
    RACE
  }

  /**
   * One load or store.
   *
   * @param locks for each lock held by its task or around its team, the point that acquired it
   */
  private record Touch(Access source, long address, int point, Map<Integer, Integer> locks) {
    boolean writes() {
      return source.kind() != AccessKind.READ && source.kind() != AccessKind.ATOMIC_READ;
    }

    boolean atomic() {
      return source.kind() == AccessKind.ATOMIC_READ || source.kind() == AccessKind.ATOMIC_WRITE;
    }

    boolean conflictsWith(Touch other) {
      return address < other.address + other.source.size()
          && other.address < address + source.size()
          && (writes() || other.writes());
    }

    /** Two acquisitions of a lock exclude each other. One, held around both, excludes nothing. */
    boolean excludes(Touch other) {
      return locks.keySet().stream()
          .filter(other.locks::containsKey)
          .anyMatch(lock -> !locks.get(lock).equals(other.locks.get(lock)));
    }
  }

  private final OrderGraph graph = new OrderGraph();
  private final List<Touch> touches = new ArrayList<>();

  Oracle(List<Statement> program) {
    walk(program, graph.newPoint(), Map.of(), new ArrayList<>());
  }

  Set<LinePair> races() {
    return conflicts(EnumSet.allOf(Reason.class)).get(Verdict.RACE);
  }

  /** The conflicting lines by verdict, when only these kinds of edge count. */
  Map<Verdict, Set<LinePair>> conflicts(Set<Reason> reasons) {
    Map<Verdict, Set<LinePair>> conflicts = new EnumMap<>(Verdict.class);
    for (Verdict verdict : Verdict.values()) {
      conflicts.put(verdict, new HashSet<>());
    }
    List<BitSet> after = touches.stream().map(t -> graph.reachable(t.point(), reasons)).toList();
    for (int i = 0; i < touches.size(); i++) {
      for (int j = 0; j < i; j++) {
        Touch one = touches.get(i);
        Touch other = touches.get(j);
        if (one.conflictsWith(other)) {
          boolean ordered = after.get(i).get(other.point()) || after.get(j).get(one.point());
          conflicts
              .get(ordered ? Verdict.ORDERED : verdictIfConcurrent(one, other))
              .add(LinePair.of(one.source().line(), other.source().line()));
        }
      }
    }
    return conflicts;
  }

  private static Verdict verdictIfConcurrent(Touch one, Touch other) {
    if (one.atomic() && other.atomic()) {
      return Verdict.BOTH_ATOMIC;
    }
    return one.excludes(other) ? Verdict.EXCLUDED : Verdict.RACE;
  }

  /** Adds a task to the graph, and returns its last point. Its team shares {@code barriers}. */
  private int walk(
      List<Statement> task, int start, Map<Integer, Integer> around, List<Integer> barriers) {
    Map<Integer, Integer> locks = new HashMap<>(around);
    int point = start;
    int passed = 0;
    for (Statement statement : task) {
      point = graph.pointAfter(point, Reason.PROGRAM_ORDER);
      if (statement instanceof Access access) {
        for (long i = 0; i < access.count(); i++) {
          long address = access.address() + i * access.stride();
          touches.add(new Touch(access, address, point, Map.copyOf(locks)));
        }
      } else if (statement instanceof Acquire acquire) {
        locks.put(acquire.lock(), point);
      } else if (statement instanceof Release release) {
        locks.remove(release.lock());
      } else if (statement instanceof Barrier) {
        if (passed == barriers.size()) {
          barriers.add(graph.newPoint());
        }
        int barrier = barriers.get(passed++);
        graph.order(point, barrier, Reason.BARRIER);
        point = graph.pointAfter(point, Reason.PROGRAM_ORDER);
        graph.order(barrier, point, Reason.BARRIER);
      } else if (statement instanceof Parallel region) {
        point = walkTeam(region, point, locks);
      } else {
        throw new AssertionError("no meaning for " + statement);
      }
    }
    return point;
  }

  private int walkTeam(Parallel region, int fork, Map<Integer, Integer> locks) {
    int join = graph.pointAfter(fork, Reason.PROGRAM_ORDER);
    List<Integer> barriers = new ArrayList<>();
    for (List<Statement> member : region.members()) {
      int last = walk(member, graph.pointAfter(fork, Reason.FORK), locks, barriers);
      graph.order(last, join, Reason.JOIN);
    }
    return join;
  }
}
