package offspan.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;
import offspan.trace.AccessKind;

/**
 * Makes random programs that no schedule can deadlock. A task takes only locks numbered above all
 * that are held by itself, around its team, or by a team-mate at the coming barrier.
 */
final class ProgramGenerator {
  private static final int LOCKS = 4;
  private static final int MAX_DEPTH = 3;
  private static final int MAX_TEAMS = 9;
  private static final int NO_LOCK = 0;

  /** Above 32 bits, and across a boundary that every bucket of addresses has. */
  private static final long ARRAY = 0x7f00_0000_0000L - 64;

  private static final long HOT_CELLS = 0x1000;
  private static final long GUARDED_CELLS = 0x2000;
  private static final long OWNED_CELLS = 0x3000;

  /** A task in the making. */
  private record Task(
      int depth, int index, List<Integer> around, List<Integer> held, List<Statement> steps) {
    Task(int depth, int index, List<Integer> around) {
      this(depth, index, around, new ArrayList<>(), new ArrayList<>());
    }

    List<Integer> allLocks() {
      List<Integer> locks = new ArrayList<>(around);
      locks.addAll(held);
      return locks;
    }
  }

  private final SplittableRandom random;
  private final List<Access> lines = new ArrayList<>();
  private int teams;

  private ProgramGenerator(long seed) {
    this.random = new SplittableRandom(seed);
  }

  static List<Statement> program(long seed) {
    return new ProgramGenerator(seed).initialTask();
  }

  private List<Statement> initialTask() {
    Task initial = new Task(0, 0, List.of());
    for (int regions = random.nextInt(1, 3); regions > 0; regions--) {
      initial.steps().add(access(initial));
      if (chance(20)) {
        acquire(initial, 1);
      }
      initial.steps().add(parallel(initial, NO_LOCK));
      releaseAll(initial);
    }
    initial.steps().add(access(initial));
    return initial.steps();
  }

  /** No task of the team takes a lock at or below {@code floor}. */
  private Parallel parallel(Task parent, int floor) {
    teams++;
    int size = random.nextInt(parent.depth() == 0 && chance(85) ? 2 : 1, 4);
    List<Task> team = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      team.add(new Task(parent.depth() + 1, index, parent.allLocks()));
    }
    int teamFloor = highest(floor, parent.allLocks());
    for (int barriers = random.nextInt(3); barriers > 0; barriers--) {
      stretchToBarrier(team, teamFloor);
    }
    for (Task member : team) {
      stretch(member, teamFloor);
      releaseAll(member);
    }
    return new Parallel(team.stream().map(Task::steps).toList());
  }

  private void stretchToBarrier(List<Task> team, int floor) {
    boolean carries = floor < LOCKS && chance(35);
    int carried = carries ? floor + 1 : NO_LOCK;
    Task carrier = pick(team);
    for (Task member : team) {
      stretch(member, Math.max(floor, carried));
      if (!carries || member.index() != carrier.index()) {
        releaseAll(member);
      } else if (!member.held().equals(List.of(carried))) {
        releaseAll(member);
        acquire(member, carried);
        member.steps().add(access(member));
      }
      member.steps().add(new Barrier());
    }
  }

  private void stretch(Task task, int floor) {
    for (int steps = random.nextInt(6); steps > 0; steps--) {
      int highest = highest(floor, task.held());
      if (chance(20) && task.depth() < MAX_DEPTH && teams < MAX_TEAMS) {
        task.steps().add(parallel(task, floor));
        continue;
      }
      if (chance(35) && highest < LOCKS) {
        acquire(task, Math.min(LOCKS, highest + random.nextInt(1, 3)));
      } else if (chance(40) && !task.held().isEmpty()) {
        releaseAny(task);
      }
      if (chance(80)) {
        task.steps().add(access(task));
      }
    }
  }

  private static void acquire(Task task, int lock) {
    task.held().add(lock);
    task.steps().add(new Acquire(lock));
  }

  private void releaseAny(Task task) {
    task.steps().add(new Release(task.held().remove(random.nextInt(task.held().size()))));
  }

  private void releaseAll(Task task) {
    while (!task.held().isEmpty()) {
      releaseAny(task);
    }
  }

  /** Mostly a new line; otherwise an earlier one again, at its address or a little further on. */
  private Access access(Task task) {
    if (!lines.isEmpty() && chance(15)) {
      Access old = pick(lines);
      long address = old.address() + (long) old.size() * random.nextInt(2);
      return new Access(old.line(), old.kind(), address, old.size(), old.stride(), old.count());
    }
    Access access = newLine(task, lines.size() + 1);
    lines.add(access);
    return access;
  }

  private Access newLine(Task task, int line) {
    AccessKind plain = chance(55) ? AccessKind.WRITE : AccessKind.READ;
    if (!task.allLocks().isEmpty() && chance(55)) {
      return new Access(line, plain, GUARDED_CELLS + 8L * pick(task.allLocks()), 8, 0, 1);
    }
    if (chance(20)) {
      return new Access(line, plain, OWNED_CELLS + 32L * task.depth() + 8L * task.index(), 8, 0, 1);
    }
    if (chance(45)) {
      AccessKind atomic = chance(60) ? AccessKind.ATOMIC_WRITE : AccessKind.ATOMIC_READ;
      int cell = random.nextInt(2);
      return new Access(line, chance(80 * cell) ? atomic : plain, HOT_CELLS + 4L * cell, 4, 0, 1);
    }
    int size = pick(List.of(1, 2, 4, 8, 16));
    int stride = pick(List.of(size, 2 * size, 3 * size, -2 * size, 7, 24, -40, 4096));
    return new Access(line, plain, ARRAY + random.nextInt(128), size, stride, random.nextInt(1, 7));
  }

  private static int highest(int floor, List<Integer> locks) {
    return locks.isEmpty() ? floor : Math.max(floor, Collections.max(locks));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
