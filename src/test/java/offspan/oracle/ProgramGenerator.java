package offspan.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import offspan.oracle.Dependence.Type;
import offspan.oracle.Statement.AskThread;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Join;
import offspan.oracle.Statement.Loop;
import offspan.oracle.Statement.Ordered;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Sharing;
import offspan.oracle.Statement.Sink;
import offspan.oracle.Statement.Source;
import offspan.oracle.Statement.Spawn;
import offspan.oracle.Statement.Task;
import offspan.oracle.Statement.Taskgroup;
import offspan.oracle.Statement.Taskwait;
import offspan.oracle.Statement.Workshare;

/**
 * Makes random programs that no schedule can deadlock. A task takes only locks numbered above a
 * floor: above all that are held by itself, by whoever waits for it, or by a team-mate at the
 * coming barrier.
 */
final class ProgramGenerator {
  /** The constructs that a program uses. */
  enum Dialect {
    /** Nested teams, barriers and locks. */
    PAPER,
    /** Those and tasks, dependences, work units and ordered loops, but never a hand-off. */
    TASKS,
    /** Those and hand-offs. */
    HANDOFFS,
    /** Those and threads of the program's own, and read locks. */
    THREADS,
    /** Hand-offs, loops whose iterations are told apart, and code that knows its thread. */
    LOOPS;

    boolean handsOff() {
      return this != PAPER && this != TASKS;
    }
  }

  private static final int LOCKS = 4;
  private static final int MAILBOX_LOCK = LOCKS + 1;
  private static final int NO_LOCK = 0;
  private static final int MAX_DEPTH = 3;
  private static final int MAX_NESTING = 5;
  private static final int MAX_TEAMS = 9;
  private static final int MAX_THREADS = 5;
  private static final int MAX_CONSTRUCTS = 30;

  /** Repeats stand for weights. */
  private static final List<Type> TYPES =
      List.of(Type.IN, Type.IN, Type.OUT, Type.INOUT, Type.INOUTSET, Type.MUTEXINOUTSET);

  private final Dice dice;
  private final Dialect dialect;
  private final AccessGenerator accesses;
  private int teams;
  private int threads;
  private int constructs;

  private ProgramGenerator(Dialect dialect, long seed, int slot) {
    this.dice = new Dice(new SplittableRandom(seed));
    this.dialect = dialect;
    this.accesses = new AccessGenerator(dice, dialect, slot);
  }

  static List<Statement> program(Dialect dialect, long seed) {
    return program(dialect, seed, 0);
  }

  /** The same program, with the lines and addresses of this slot. */
  static List<Statement> program(Dialect dialect, long seed, int slot) {
    return new ProgramGenerator(dialect, seed, slot).initialTask();
  }

  private List<Statement> initialTask() {
    Draft initial = Draft.initial();
    for (int regions = dice.between(1, 2); regions > 0; regions--) {
      access(initial);
      if (dice.chance(dialect == Dialect.PAPER ? 20 : 5)) {
        initial.acquire(1);
      }
      threading(initial, NO_LOCK, 60);
      parallel(initial, NO_LOCK);
      threading(initial, NO_LOCK, 30);
      releaseAll(initial);
    }
    if (dialect != Dialect.PAPER) {
      task(initial, NO_LOCK, dependences());
    }
    access(initial);
    return initial.steps();
  }

  private void parallel(Draft parent, int floor) {
    teams++;
    boolean several = parent.seat.depth() == 0 && dice.chance(85);
    List<Draft> team = parent.newTeam(dice.between(several ? 2 : 1, 3));
    team.forEach(this::mayAskForThread);
    int teamFloor = parent.highestHeld(floor);
    boolean few = dialect != Dialect.PAPER && parent.nesting > 0;
    for (int barriers = dice.below(few ? 2 : 3); barriers > 0; barriers--) {
      stretchToBarrier(team, teamFloor);
    }
    shareWork(team, teamFloor);
    for (Draft member : team) {
      stretch(member, teamFloor);
      releaseAll(member);
    }
    parent.add(new Parallel(team.stream().map(Draft::steps).toList()));
  }

  private void stretchToBarrier(List<Draft> team, int floor) {
    boolean carries = dialect != Dialect.TASKS && floor < LOCKS && dice.chance(35);
    int carried = carries ? floor + 1 : NO_LOCK;
    Draft carrier = dice.pick(team);
    shareWork(team, Math.max(floor, carried));
    for (Draft member : team) {
      stretch(member, Math.max(floor, carried));
      if (!carries || !member.equals(carrier)) {
        releaseAll(member);
      } else if (!member.held.equals(List.of(carried))) {
        releaseAll(member);
        member.acquire(carried, dialect == Dialect.THREADS && dice.chance(40));
        access(member);
      }
      member.add(new Barrier());
    }
  }

  private void stretch(Draft task, int floor) {
    boolean paper = dialect == Dialect.PAPER;
    for (int steps = dice.below(paper ? 6 : task.nesting > 1 ? 3 : 4); steps > 0; steps--) {
      int highest = task.highestHeld(floor);
      if (dice.chance(paper ? 20 : 5) && task.seat.depth() < MAX_DEPTH && teams < MAX_TEAMS) {
        parallel(task, floor);
        continue;
      }
      if (dice.chance(paper ? 35 : 20) && highest < LOCKS) {
        task.acquire(
            Math.min(LOCKS, highest + dice.between(1, 2)),
            dialect == Dialect.THREADS && dice.chance(50));
      } else if (dice.chance(40) && !task.held.isEmpty()) {
        task.release(dice.pick(task.held));
      }
      if (dice.chance(80)) {
        access(task);
      }
      if (dialect.handsOff() && dice.chance(40)) {
        handOff(task);
      }
      if (mayGrow(task) && dice.chance(30)) {
        tasking(task, floor);
      }
      threading(task, floor, 10);
    }
  }

  /** Perhaps joins an earlier thread, and with this chance starts one. Some are never joined. */
  private void threading(Draft creator, int floor, int chance) {
    if (dialect != Dialect.THREADS) {
      return;
    }
    if (!creator.unjoined.isEmpty() && dice.chance(50)) {
      creator.add(new Join(creator.unjoined.remove(0)));
      access(creator);
    }
    if (threads == MAX_THREADS || creator.nesting >= MAX_NESTING || !dice.chance(chance)) {
      return;
    }
    threads++;
    boolean locks = dice.chance(60);
    int threadFloor = !locks ? LOCKS : dice.chance(50) ? floor : creator.highestHeld(floor);
    Draft thread = creator.newThread();
    access(thread);
    if (teams < MAX_TEAMS && dice.chance(35)) {
      parallel(thread, threadFloor);
    }
    stretch(thread, threadFloor);
    releaseAll(thread);
    access(thread);
    Spawn spawn = new Spawn(thread.steps());
    creator.add(spawn);
    access(creator);
    if (!locks) {
      creator.unjoined.add(spawn);
    } else if (dice.chance(75)) {
      creator.prepareToWait();
      creator.add(new Join(spawn));
      access(creator);
    }
  }

  private void handOff(Draft task) {
    if (dice.chance(55)) {
      accesses.flag(task);
    } else {
      accesses.mailbox(task, MAILBOX_LOCK);
    }
    access(task);
  }

  /** Some siblings, which their creator may wait for in one way or another. */
  private void tasking(Draft creator, int floor) {
    Runnable siblings =
        () -> {
          boolean dependent = dice.chance(55);
          for (int left = dice.between(1, dependent ? 5 : 2); left > 0; left--) {
            task(creator, floor, dependent ? dependences() : List.of());
          }
          access(creator);
        };
    if (dice.chance(25)) {
      creator.add(new Taskgroup(creator.block(() -> thenPrepareToWait(creator, siblings))));
    } else if (dice.chance(60)) {
      thenPrepareToWait(creator, siblings);
      List<Dependence> awaited = dice.chance(35) ? dependences() : List.of();
      creator.add(
          new Taskwait(awaited.stream().filter(d -> d.type() != Type.MUTEXINOUTSET).toList()));
    } else {
      siblings.run();
    }
    access(creator);
  }

  private static void thenPrepareToWait(Draft creator, Runnable steps) {
    steps.run();
    creator.prepareToWait();
  }

  private void task(Draft creator, int floor, List<Dependence> dependences) {
    constructs++;
    boolean undeferred = dice.chance(15);
    if (undeferred) {
      creator.prepareToWait();
    }
    // A task that asks for a lock which its creator holds is a hand-off.
    boolean mayContend = dialect.handsOff() && !undeferred && creator.seat.teamSize() > 1;
    Draft task = creator.newTask();
    mayAskForThread(task);
    dependences.forEach(dependence -> task.add(accesses.to(dependence, task)));
    access(task);
    stretch(task, mayContend && dice.chance(50) ? floor : creator.highestHeld(floor));
    releaseAll(task);
    creator.add(new Task(undeferred, dependences, task.steps()));
  }

  private List<Dependence> dependences() {
    if (dice.chance(8)) {
      return List.of(
          new Dependence(dice.chance(50) ? Type.OUT_ALL_MEMORY : Type.INOUT_ALL_MEMORY, 0));
    }
    List<Dependence> dependences = new ArrayList<>();
    for (int variable = 1; variable <= 2; variable++) {
      if (dice.chance(variable == 1 ? 80 : 35)) {
        dependences.add(new Dependence(dice.pick(TYPES), variable));
      }
    }
    return dependences;
  }

  /** Worksharing constructs with {@code nowait}, each after some code of the members' own. */
  private void shareWork(List<Draft> team, int floor) {
    while (mayGrow(team.get(0)) && dice.chance(dialect == Dialect.LOOPS ? 65 : 45)) {
      constructs += 3;
      for (Draft member : team) {
        stretch(member, floor);
        releaseAll(member);
      }
      Statement work =
          dialect == Dialect.LOOPS && dice.chance(75)
              ? loop(team, floor)
              : workshare(team.get(0), floor);
      team.forEach(member -> member.add(work));
    }
  }

  private Workshare workshare(Draft host, int floor) {
    Sharing sharing = dice.pick(List.of(Sharing.values()));
    boolean loop = sharing == Sharing.LOOP_DYNAMIC || sharing == Sharing.LOOP_STATIC;
    boolean ordered = loop && dice.chance(45);
    boolean doacross = loop && !ordered && dice.chance(75);
    int count = sharing == Sharing.SINGLE ? 1 : dice.between(2, 4);
    List<List<Statement>> parts = new ArrayList<>();
    for (int turn = 0; parts.size() < count; ) {
      Draft part = host.newUnit();
      if (sharing != Sharing.LOOP_STATIC) {
        mayAskForThread(part);
      }
      access(part);
      if (doacross && !parts.isEmpty() && dice.chance(80)) {
        part.add(new Sink(dice.below(parts.size())));
        access(part);
      }
      stretch(part, floor);
      releaseAll(part);
      if (doacross) {
        part.add(new Source(parts.size()));
      } else if (ordered && dice.chance(85)) {
        part.add(new Ordered(turn++, List.of(accesses.to(new Dependence(Type.OUT, 0), part))));
      }
      access(part);
      parts.add(part.steps());
    }
    return new Workshare(sharing, parts);
  }

  /**
   * Where a thread that knows itself synchronises, a trace cannot show what another would have
   * done. So there no access is independent.
   */
  private Loop loop(List<Draft> team, int floor) {
    boolean quiet = dice.chance(20);
    boolean dynamic = !quiet && dice.chance(25);
    boolean ordered = !quiet && dice.chance(15);
    boolean doacross = !quiet && !ordered && dice.chance(40);
    accesses.mayBeIndependent = quiet || dynamic || team.stream().noneMatch(Draft::asksForThread);
    List<List<Statement>> iterations = new ArrayList<>();
    for (int count = dice.between(3, 8); iterations.size() < count; ) {
      Draft iteration = team.get(0).newUnit();
      access(iteration);
      if (doacross && !iterations.isEmpty() && dice.chance(70)) {
        iteration.add(new Sink(dice.below(iterations.size())));
      }
      if (!quiet) {
        synchronise(iteration, floor);
      }
      if (doacross) {
        iteration.add(new Source(iterations.size()));
      } else if (ordered) {
        iteration.add(
            new Ordered(
                iterations.size(), List.of(accesses.to(new Dependence(Type.OUT, 0), iteration))));
      }
      access(iteration);
      iterations.add(iteration.steps());
    }
    accesses.mayBeIndependent = true;
    return new Loop(iterations, dynamic, dynamic ? 0 : dice.pick(List.of(0, 0, 1, 2)), quiet);
  }

  private void synchronise(Draft iteration, int floor) {
    for (int steps = dice.below(3); steps > 0; steps--) {
      if (dice.chance(25) && iteration.highestHeld(floor) < LOCKS) {
        iteration.acquire(iteration.highestHeld(floor) + 1);
        access(iteration);
      } else {
        handOff(iteration);
      }
    }
    releaseAll(iteration);
  }

  private void mayAskForThread(Draft strand) {
    if (dialect == Dialect.LOOPS && strand.seat.teamSize() > 1 && dice.chance(20)) {
      strand.add(new AskThread());
    }
  }

  private boolean mayGrow(Draft task) {
    return dialect != Dialect.PAPER && task.nesting < MAX_NESTING && constructs < MAX_CONSTRUCTS;
  }

  private void access(Draft task) {
    task.add(accesses.any(task));
  }

  private void releaseAll(Draft task) {
    while (!task.held.isEmpty()) {
      task.release(dice.pick(task.held));
    }
  }
}
