package offspan.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offspan.oracle.OrderGraph.Edge;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.Origin.Kind;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.AskThread;
import offspan.oracle.Statement.Atomic;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Flush;
import offspan.oracle.Statement.Guarded;
import offspan.oracle.Statement.Join;
import offspan.oracle.Statement.Loop;
import offspan.oracle.Statement.Ordered;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;
import offspan.oracle.Statement.Sharing;
import offspan.oracle.Statement.Sink;
import offspan.oracle.Statement.Source;
import offspan.oracle.Statement.Spawn;
import offspan.oracle.Statement.Task;
import offspan.oracle.Statement.Taskgroup;
import offspan.oracle.Statement.Taskwait;
import offspan.oracle.Statement.Workshare;

/** The text of a program as points, one for each segment, and the edges of its constructs. */
final class Unfolding {
  /** One hold of a lock, or of the mutex that {@code mutexinoutset} stands for. */
  record Hold(Object mutex, boolean shared, int asked, int first, int last) {
    /** Whether the two would have to wait for each other. */
    boolean contendsWith(Hold other) {
      return mutex.equals(other.mutex) && !(shared && other.shared);
    }
  }

  /** An access, with the holds of its own task and those that its ancestors had as they made it. */
  record Touch(Access access, int point, List<Hold> own, List<Hold> inherited, Origin origin) {}

  /** An atomic or a flush. It ends the segment {@code before}, or starts {@code after}, or both. */
  record Operation(Statement statement, int before, int after) {}

  private record Child(
      Strand creator, List<Dependence> dependences, int last, List<Strand> waiters) {}

  private record SiblingMutex(Strand creator, int variable) {}

  /** The members share a point for each barrier, and for each signal within a loop. */
  private record Team(
      int size, Map<Integer, Integer> barriers, Map<Statement, Map<Integer, Integer>> loops) {
    Team(int size) {
      this(size, new HashMap<>(), new IdentityHashMap<>());
    }
  }

  /** An explicit task, a unit, or the code of an implicit task outside its units. */
  private static final class Strand {
    final Team team;
    final Origin origin;
    final List<Hold> inherited;
    final List<Hold> own = new ArrayList<>();
    final List<Integer> descendantEnds = new ArrayList<>();
    List<Child> children = new ArrayList<>();
    List<Operation> operations = new ArrayList<>();
    Map<Integer, Integer> signals = Map.of();

    /** The strand with which it shares a sequence, which is itself but for a first iteration. */
    Strand sequence = this;

    int point;
    int index;
    int interval;

    Strand(Team team, int point, int interval, List<Hold> inherited, Origin origin) {
      this.origin = origin;
      this.team = team;
      this.point = point;
      this.interval = interval;
      this.inherited = inherited;
    }

    List<Hold> allHolds() {
      List<Hold> all = new ArrayList<>(inherited);
      all.addAll(own);
      return all;
    }
  }

  final List<Edge> edges = new ArrayList<>();
  final List<Touch> touches = new ArrayList<>();
  final List<Hold> lockHolds = new ArrayList<>();
  final Map<Statement, Touch> guarded = new IdentityHashMap<>();

  /** The operations of each task, in the order in which it ran them. */
  final List<List<Operation>> operations = new ArrayList<>();

  private final Map<Integer, Strand> strands = new HashMap<>();
  private final Map<Spawn, Integer> threadEnds = new IdentityHashMap<>();
  private final Run run;
  private int points;

  Unfolding(Run run) {
    this.run = run;
    walkTask(
        new Strand(new Team(1), ++points, 0, List.of(), new Origin(Kind.MEMBER, null, List.of())),
        run.program());
  }

  /** Whether the edge joins two segments of one strand. */
  boolean staysInStrand(Edge edge) {
    return Objects.equals(strands.get(edge.from()), strands.get(edge.to()));
  }

  private void walkTask(Strand task, List<Statement> body) {
    operations.add(task.operations);
    walk(task, body);
  }

  private void walk(Strand strand, List<Statement> body) {
    strands.put(strand.point, strand.sequence);
    for (Statement statement : body) {
      if (statement instanceof Access access) {
        touch(strand, access);
      } else if (statement instanceof Guarded cell) {
        guarded.put(cell, touch(strand, cell.access()));
      } else {
        int before = strand.point;
        advance(strand);
        construct(strand, statement, before);
      }
    }
  }

  private void construct(Strand strand, Statement statement, int before) {
    if (statement instanceof Acquire acquire) {
      Hold hold = new Hold(acquire.lock(), acquire.shared(), before, strand.point, ++points);
      strand.own.add(hold);
      lockHolds.add(hold);
      strands.put(hold.last(), strand.sequence);
    } else if (statement instanceof Release release) {
      Hold hold =
          strand.own.stream().filter(h -> h.mutex().equals(release.lock())).findAny().orElseThrow();
      strand.own.remove(hold);
      edges.remove(new Edge(before, strand.point, Reason.PROGRAM_ORDER));
      order(before, hold.last(), Reason.PROGRAM_ORDER);
      order(hold.last(), strand.point, Reason.PROGRAM_ORDER);
    } else if (statement instanceof Barrier) {
      int barrier = barrier(strand.team, ++strand.interval);
      order(before, barrier, Reason.BARRIER);
      order(barrier, strand.point, Reason.BARRIER);
    } else if (statement instanceof Parallel region) {
      fork(strand, region, before);
    } else if (statement instanceof Spawn spawn) {
      Strand thread =
          new Strand(
              new Team(1),
              ++points,
              0,
              strand.allHolds(),
              new Origin(Kind.MEMBER, strand.origin, spawn.body()));
      order(before, thread.point, Reason.THREAD);
      walkTask(thread, spawn.body());
      threadEnds.put(spawn, thread.point);
    } else if (statement instanceof Join join) {
      order(Objects.requireNonNull(threadEnds.get(join.thread())), strand.point, Reason.THREAD);
    } else if (statement instanceof Task task) {
      create(strand, task, before);
    } else if (statement instanceof Taskwait wait) {
      if (wait.dependences().isEmpty()) {
        taskwait(strand);
      }
      depend(strand, wait.dependences(), strand.point);
    } else if (statement instanceof Taskgroup group) {
      int older = strand.descendantEnds.size();
      walk(strand, group.body());
      int end = advance(strand);
      List<Integer> awaited = strand.descendantEnds.subList(older, strand.descendantEnds.size());
      awaited.forEach(each -> order(each, end, Reason.TASKGROUP));
      awaited.clear();
    } else if (statement instanceof Workshare work) {
      share(strand, work);
    } else if (statement instanceof Loop loop) {
      iterate(strand, loop);
    } else if (statement instanceof Ordered ordered) {
      order(signal(strand, ordered.turn() - 1), strand.point, Reason.ORDERED);
      walk(strand, ordered.body());
      order(strand.point, signal(strand, ordered.turn()), Reason.ORDERED);
      advance(strand);
    } else if (statement instanceof Source source) {
      order(before, signal(strand, source.iteration()), Reason.DOACROSS);
    } else if (statement instanceof Sink sink) {
      order(signal(strand, sink.iteration()), strand.point, Reason.DOACROSS);
    } else if (statement instanceof Atomic atomic) {
      guarded.put(atomic, touch(strand, atomic.access()));
      int point = strand.point;
      strand.operations.add(new Operation(atomic, point, point));
      advance(strand);
    } else if (statement instanceof Flush) {
      strand.operations.add(new Operation(statement, before, strand.point));
    } else if (!(statement instanceof AskThread)) {
      throw new AssertionError("no meaning for " + statement);
    }
  }

  private Touch touch(Strand strand, Access access) {
    Touch touch =
        new Touch(access, strand.point, List.copyOf(strand.own), strand.inherited, strand.origin);
    touches.add(touch);
    return touch;
  }

  /** The fork counts as the team's barrier 0, and the join as its last. */
  private void fork(Strand parent, Parallel region, int fork) {
    Team team = new Team(region.members().size());
    order(fork, barrier(team, 0), Reason.FORK);
    for (int index = 0; index < team.size(); index++) {
      Strand member =
          new Strand(
              team,
              ++points,
              0,
              parent.allHolds(),
              new Origin(Kind.MEMBER, parent.origin, region.members().get(index)));
      member.index = index;
      order(barrier(team, 0), member.point, Reason.FORK);
      walkTask(member, region.members().get(index));
      int join = barrier(team, member.interval + 1);
      order(member.point, join, Reason.JOIN);
      order(join, parent.point, Reason.JOIN);
    }
  }

  private void create(Strand creator, Task task, int creation) {
    Strand child =
        new Strand(
            creator.team,
            ++points,
            creator.interval,
            creator.allHolds(),
            new Origin(Kind.TASK, creator.origin, task.body()));
    int last = ++points;
    order(creation, child.point, Reason.CREATION);
    depend(creator, task.dependences(), child.point);
    for (Dependence each : task.dependences()) {
      if (each.type() == Dependence.Type.MUTEXINOUTSET) {
        child.own.add(
            new Hold(
                new SiblingMutex(creator, each.variable()), false, creation, child.point, last));
      }
    }
    walkTask(child, task.body());
    order(child.point, last, Reason.PROGRAM_ORDER);
    order(last, barrier(creator.team, creator.interval + 1), Reason.TASK_BEFORE_BARRIER);
    if (task.undeferred() || creator.team.size() == 1) {
      order(last, creator.point, Reason.UNDEFERRED);
    }
    creator.children.add(new Child(creator, task.dependences(), last, new ArrayList<>()));
    creator.descendantEnds.add(last);
    creator.descendantEnds.addAll(child.descendantEnds);
  }

  private void depend(Strand creator, List<Dependence> dependences, int start) {
    for (Child sibling : creator.children) {
      if (Dependence.order(sibling.dependences(), dependences)) {
        await(creator, sibling, start, Reason.DEPENDENCE);
      }
    }
  }

  /** The first wait for a child is enough, but a strand cannot rely on that of another. */
  private void taskwait(Strand parent) {
    for (Child child : parent.children) {
      if (child.waiters().isEmpty()
          || (child.creator().equals(parent) && !child.waiters().contains(parent))) {
        await(parent, child, parent.point, Reason.TASKWAIT);
        child.waiters().add(parent);
      }
    }
  }

  /** A task from another strand is a child only because one thread ran both strands. */
  private void await(Strand parent, Child child, int resumed, Reason reason) {
    order(child.last(), resumed, child.creator().equals(parent) ? reason : Reason.SAME_THREAD);
  }

  /** A unit lies between two barriers of its team, and has nothing else to do with its host. */
  private void share(Strand host, Workshare work) {
    host.signals = host.team.loops().computeIfAbsent(work, first -> new HashMap<>());
    int previous = host.point;
    for (List<Statement> part : work.parts()) {
      if (Objects.requireNonNull(run.runners().get(part)) != host.index) {
        continue;
      }
      if (work.sharing() == Sharing.LOOP_STATIC || host.team.size() == 1) {
        walk(host, part);
        continue;
      }
      previous = walkUnit(host, part, previous);
    }
    order(previous, advance(host), Reason.SAME_THREAD);
  }

  /** Returns its last point. Its thread ran it after {@code previous}. */
  private int walkUnit(Strand host, List<Statement> body, int previous) {
    Strand unit = partOf(host, Kind.UNIT, body);
    order(barrier(host.team, host.interval), unit.point, Reason.PROGRAM_ORDER);
    order(previous, unit.point, Reason.SAME_THREAD);
    walk(unit, body);
    order(unit.point, barrier(host.team, host.interval + 1), Reason.PROGRAM_ORDER);
    return unit.point;
  }

  /**
   * Nothing leads from one iteration to the next, unless they share a chunk, or their thread knows
   * itself and may so leave something to the next.
   */
  private void iterate(Strand host, Loop loop) {
    host.signals = host.team.loops().computeIfAbsent(loop, first -> new HashMap<>());
    List<Integer> ends = new ArrayList<>(List.of(host.point));
    int latest = -1;
    for (int number = 0; number < loop.iterations().size(); number++) {
      List<Statement> body = loop.iterations().get(number);
      if (Objects.requireNonNull(run.runners().get(body)) != host.index) {
        continue;
      }
      boolean carriesOn =
          (host.origin.asksForThread && !loop.quiet())
              || (latest >= 0 && loop.keepsTogether(latest, number));
      int previous = ends.get(carriesOn ? ends.size() - 1 : 0);
      latest = number;
      if (host.team.size() == 1) {
        walk(host, body);
      } else if (loop.dynamic()) {
        ends.add(walkUnit(host, body, previous));
      } else {
        Strand iteration = partOf(host, Kind.ITERATION, body);
        iteration.origin.loop = loop;
        iteration.sequence = ends.size() == 1 ? host : iteration;
        order(previous, iteration.point, Reason.PROGRAM_ORDER);
        walk(iteration, body);
        ends.add(iteration.point);
      }
    }
    int after = advance(host);
    ends.forEach(
        end -> order(end, after, loop.dynamic() ? Reason.SAME_THREAD : Reason.PROGRAM_ORDER));
  }

  private Strand partOf(Strand host, Kind kind, List<Statement> body) {
    Strand part =
        new Strand(
            host.team,
            ++points,
            host.interval,
            host.inherited,
            new Origin(kind, host.origin, body));
    part.children = host.children;
    part.signals = host.signals;
    part.operations = host.operations;
    return part;
  }

  private int barrier(Team team, int nth) {
    return team.barriers().computeIfAbsent(nth, first -> ++points);
  }

  private int signal(Strand strand, int number) {
    return strand.signals.computeIfAbsent(number, first -> ++points);
  }

  private int advance(Strand strand) {
    order(strand.point, ++points, Reason.PROGRAM_ORDER);
    strand.point = points;
    strands.put(points, strand.sequence);
    return points;
  }

  private void order(int earlier, int later, Reason reason) {
    edges.add(new Edge(earlier, later, reason));
  }
}
