package offspan.oracle;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import offspan.oracle.Handoffs.Observation;
import offspan.oracle.OrderGraph.Edge;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.Origin.Kind;
import offspan.oracle.Statement.Access;
import offspan.oracle.Unfolding.Hold;
import offspan.oracle.Unfolding.Touch;

/**
 * The races of a program, found the slow and obvious way: from its text and not from a log, with an
 * explicit graph and no labels, by trying every pair of single accesses. Of a run it knows only who
 * ran what, and which write each read saw.
 */
final class Oracle {
  /** What holds for two accesses that touch a common byte, at least one of them writing. */
  enum Verdict {
    ORDERED,
    BOTH_ATOMIC,
    EXCLUDED,
    FOLLOWS_THREAD,
    /** Ordered by nothing but an observed value. */
    HANDOFF,
    RACE
  }

  private final Run run;
  private final Set<Reason> reasons;
  private final Unfolding program;
  private final Handoffs handoffs;
  private final List<Observation> observations;
  private final Map<List<Observation>, OrderGraph> graphs = new HashMap<>();
  private final Map<Verdict, Set<LinePair>> conflicts = new EnumMap<>(Verdict.class);

  Oracle(Run run) {
    this(run, EnumSet.allOf(Reason.class));
  }

  /** Counts only these kinds of edge. */
  Oracle(Run run, Set<Reason> reasons) {
    this.run = run;
    this.reasons = reasons;
    program = new Unfolding(run);
    handoffs = new Handoffs(run, program);
    observations = handoffs.observations();
    for (Verdict verdict : Verdict.values()) {
      conflicts.put(verdict, new HashSet<>());
    }
    for (int i = 0; i < program.touches.size(); i++) {
      Touch one = program.touches.get(i);
      for (Touch other : program.touches.subList(0, i)) {
        if (conflict(one.access(), other.access())) {
          lines(verdict(one, other)).add(LinePair.of(one.access().line(), other.access().line()));
        }
      }
    }
    lines(Verdict.HANDOFF).removeAll(races());
  }

  Set<LinePair> races() {
    return lines(Verdict.RACE);
  }

  Set<LinePair> lines(Verdict verdict) {
    return Objects.requireNonNull(conflicts.get(verdict));
  }

  private static boolean conflict(Access one, Access other) {
    return (one.writes() || other.writes()) && one.commonByte(other).isPresent();
  }

  private Verdict verdict(Touch one, Touch other) {
    if (ordered(one, other, List.of())) {
      return Verdict.ORDERED;
    }
    if (one.access().atomic() && other.access().atomic()) {
      return Verdict.BOTH_ATOMIC;
    }
    if (holds(one).anyMatch(hold -> holds(other).anyMatch(rival -> exclude(hold, rival)))) {
      return Verdict.EXCLUDED;
    }
    if (followsThread(one, other) || followsThread(other, one)) {
      return Verdict.FOLLOWS_THREAD;
    }
    List<Observation> excuses =
        observations.stream().filter(o -> !o.isOwnAccess(one) && !o.isOwnAccess(other)).toList();
    return ordered(one, other, excuses) ? Verdict.HANDOFF : Verdict.RACE;
  }

  /** Whether another thread might have run the work of one access, and touched other bytes. */
  private boolean followsThread(Touch one, Touch other) {
    Origin origin = one.origin();
    if (origin.meets(other.origin())) {
      return origin.task().asksForThread && !one.access().independent();
    }
    boolean oneThread = run.makers().get(one.access()).equals(run.makers().get(other.access()));
    return origin
        .lineage()
        .filter(work -> work != origin || !one.access().independent())
        .anyMatch(
            work ->
                work.kind == Kind.TASK
                    ? work == origin && work.asksForThread && oneThread
                    : work.kind == Kind.UNIT
                        && (work.asksForThread || work.task().asksForThread)
                        && other.origin().lineage().anyMatch(work.task()::equals)
                        && ranInTurn(one, other));
  }

  private boolean ranInTurn(Touch one, Touch other) {
    OrderGraph graph = graph(List.of());
    return one.origin().task() == other.origin().task()
        || graph.precedesAsRun(one.point(), other.point())
        || graph.precedesAsRun(other.point(), one.point());
  }

  private boolean ordered(Touch one, Touch other, List<Observation> trusted) {
    OrderGraph graph = graph(trusted);
    return graph.precedes(one.point(), other.point()) || graph.precedes(other.point(), one.point());
  }

  /** An ancestor's hold covers only what is sure to be over when that hold ends. */
  private Stream<Hold> holds(Touch touch) {
    OrderGraph graph = graph(List.of());
    return Stream.concat(
        touch.own().stream(),
        touch.inherited().stream().filter(h -> graph.alwaysPrecedes(touch.point(), h.last())));
  }

  /** Two holds of a mutex exclude each other. One, held around both accesses, excludes nothing. */
  private static boolean exclude(Hold one, Hold other) {
    return one.contendsWith(other) && !one.equals(other);
  }

  private OrderGraph graph(List<Observation> trusted) {
    return graphs.computeIfAbsent(trusted, this::newGraph);
  }

  private OrderGraph newGraph(List<Observation> trusted) {
    List<Edge> edges = new ArrayList<>(program.edges);
    edges.addAll(handoffs.ofAtomics());
    trusted.forEach(observation -> edges.add(observation.edge()));
    edges.removeIf(e -> Reason.HANDOFFS.contains(e.reason()) && program.staysInStrand(e));
    edges.removeIf(edge -> !reasons.contains(edge.reason()));
    if (reasons.contains(Reason.HELD_LOCK)) {
      edges.addAll(handoffs.ofHeldLocks(edges));
    }
    return new OrderGraph(edges);
  }
}
