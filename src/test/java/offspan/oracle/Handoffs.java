package offspan.oracle;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import offspan.oracle.OrderGraph.Edge;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.Statement.Atomic;
import offspan.oracle.Statement.Flush;
import offspan.oracle.Unfolding.Hold;
import offspan.oracle.Unfolding.Operation;
import offspan.oracle.Unfolding.Touch;

/** The edges that a program may rely on because of what it read, or of a lock that was held. */
final class Handoffs {
  /** The critical section {@code observer} read from {@code cell} what an earlier one wrote. */
  record Observation(Edge edge, Hold observer, long cell) {
    boolean isOwnAccess(Touch touch) {
      return touch.own().contains(observer) && touch.access().address() == cell;
    }
  }

  /** Where an atomic releases or acquires: in itself, or in the nearest flush of its task. */
  private record End(int point, boolean flush) {}

  private final Run run;
  private final Unfolding program;

  Handoffs(Run run, Unfolding program) {
    this.run = run;
    this.program = program;
  }

  List<Edge> ofAtomics() {
    Map<Statement, List<End>> releases = new IdentityHashMap<>();
    Map<Statement, List<End>> acquires = new IdentityHashMap<>();
    for (List<Operation> task : program.operations) {
      for (int i = 0; i < task.size(); i++) {
        releases.put(task.get(i).statement(), releasesUpTo(task, i));
        acquires.put(task.get(i).statement(), acquiresFrom(task, i));
      }
    }
    List<Edge> edges = new ArrayList<>();
    for (Statement read : acquires.keySet()) {
      for (Statement write : writesBehind(read)) {
        for (End from : requireNonNull(releases.get(write))) {
          for (End to : requireNonNull(acquires.get(read))) {
            Reason reason = from.flush() || to.flush() ? Reason.FLUSH : Reason.ATOMIC;
            edges.add(new Edge(from.point(), to.point(), reason));
          }
        }
      }
    }
    return edges;
  }

  List<Observation> observations() {
    List<Observation> observations = new ArrayList<>();
    program.guarded.forEach(
        (statement, read) -> {
          if (!read.access().writes()) {
            for (Statement write : writesUnderLock(statement)) {
              observations.addAll(observe(requireNonNull(program.guarded.get(write)), read));
            }
          }
        });
    return observations;
  }

  /**
   * Whoever asks for a lock that it knows to be held gets it after its release. One such edge can
   * show more. Those that the program's structure gives anyway are no hand-offs.
   */
  List<Edge> ofHeldLocks(List<Edge> others) {
    OrderGraph graph = new OrderGraph(others);
    List<Edge> found = new ArrayList<>();
    for (int before = -1; found.size() > before; ) {
      before = found.size();
      for (Hold held : program.lockHolds) {
        Map<Integer, Hold> rivals = new HashMap<>();
        program.lockHolds.stream()
            .filter(next -> held.contendsWith(next) && !next.equals(held))
            .forEach(next -> rivals.put(next.asked(), next));
        for (int asked : graph.reached(held.first(), held.last(), rivals.keySet())) {
          Edge edge =
              new Edge(held.last(), requireNonNull(rivals.get(asked)).first(), Reason.HELD_LOCK);
          if (graph.handOff(edge)) {
            found.add(edge);
          }
        }
      }
    }
    found.removeIf(edge -> graph.alwaysPrecedes(edge.from(), edge.to()));
    return found;
  }

  private static List<Observation> observe(Touch write, Touch read) {
    List<Observation> observations = new ArrayList<>();
    for (Hold writer : write.own()) {
      for (Hold reader : read.own()) {
        if (writer.mutex() instanceof Integer lock
            && lock.equals(reader.mutex())
            && !writer.shared()
            && !writer.equals(reader)) {
          Edge edge = new Edge(writer.last(), read.point(), Reason.OBSERVED);
          observations.add(new Observation(edge, reader, read.access().address()));
        }
      }
    }
    return observations;
  }

  /**
   * A flag may be written under several locks at once. The write whose segment began last counts.
   */
  private List<Statement> writesUnderLock(Statement read) {
    if (!(read instanceof Atomic load)) {
      return writesBehind(read);
    }
    Map<Atomic, Integer> segments = run.lockedAtomics();
    return segments.keySet().stream()
        .filter(
            each -> each.access().writes() && each.access().address() == load.access().address())
        .filter(each -> segments.get(each) < segments.getOrDefault(load, 0))
        .max(Comparator.comparing(segments::get))
        .<Statement>map(latest -> latest)
        .stream()
        .toList();
  }

  /** The write that a read saw, and through updates those before it: a release sequence. */
  private List<Statement> writesBehind(Statement read) {
    List<Statement> writes = new ArrayList<>();
    for (Statement write = run.seen().get(read); write != null; write = run.seen().get(write)) {
      writes.add(write);
    }
    return writes;
  }

  private static List<End> releasesUpTo(List<Operation> task, int position) {
    List<End> ends = new ArrayList<>();
    if (task.get(position).statement() instanceof Atomic atomic && atomic.order().releases()) {
      ends.add(new End(task.get(position).before(), false));
    }
    task.subList(0, position).stream()
        .filter(each -> each.statement() instanceof Flush flush && flush.order().releases())
        .reduce((earlier, later) -> later)
        .ifPresent(latest -> ends.add(new End(latest.before(), true)));
    return ends;
  }

  private static List<End> acquiresFrom(List<Operation> task, int position) {
    List<End> ends = new ArrayList<>();
    if (task.get(position).statement() instanceof Atomic atomic && atomic.order().acquires()) {
      ends.add(new End(task.get(position).after(), false));
    }
    task.subList(position + 1, task.size()).stream()
        .filter(each -> each.statement() instanceof Flush flush && flush.order().acquires())
        .findFirst()
        .ifPresent(next -> ends.add(new End(next.after(), true)));
    return ends;
  }
}
