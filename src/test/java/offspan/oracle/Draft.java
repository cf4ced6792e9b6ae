package offspan.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Release;
import org.jspecify.annotations.Nullable;

/** A task or a unit in the making, with what it takes to keep it from deadlock. */
final class Draft {
  /** How many teams lie around it, and its place in the innermost. */
  record Seat(int depth, int index, int teamSize) {}

  final Seat seat;
  final int nesting;
  final List<Integer> around;
  final List<Integer> held = new ArrayList<>();

  /** Threads that it has started, and may join at any time since they take no lock. */
  final List<Statement.Spawn> unjoined = new ArrayList<>();

  /** The locks that the tasks below this one take. All strands of a team share one list. */
  private final List<Integer> takenBelow;

  private final @Nullable Draft parent;
  private final boolean explicit;
  private List<Statement> steps = new ArrayList<>();

  private Draft(@Nullable Draft parent, Seat seat, boolean explicit, List<Integer> takenBelow) {
    this.parent = parent;
    this.seat = seat;
    this.explicit = explicit;
    this.takenBelow = takenBelow;
    this.nesting = parent == null ? 0 : parent.nesting + 1;
    this.around = parent == null ? List.of() : parent.allLocks();
  }

  static Draft initial() {
    return new Draft(null, new Seat(0, 0, 1), false, new ArrayList<>());
  }

  List<Draft> newTeam(int size) {
    List<Integer> shared = new ArrayList<>();
    List<Draft> team = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      team.add(new Draft(this, new Seat(seat.depth() + 1, index, size), false, shared));
    }
    return team;
  }

  Draft newTask() {
    return new Draft(this, seat, true, new ArrayList<>());
  }

  Draft newThread() {
    return new Draft(this, new Seat(0, 0, 1), true, new ArrayList<>());
  }

  Draft newUnit() {
    return new Draft(parent, seat, false, takenBelow);
  }

  List<Statement> steps() {
    return steps;
  }

  boolean asksForThread() {
    return steps.contains(new Statement.AskThread());
  }

  void add(Statement statement) {
    steps.add(statement);
  }

  /** The steps that {@code body} adds, as the block of a construct. */
  List<Statement> block(Runnable body) {
    List<Statement> outer = steps;
    List<Statement> inner = new ArrayList<>();
    steps = inner;
    body.run();
    steps = outer;
    return inner;
  }

  List<Integer> allLocks() {
    List<Integer> locks = new ArrayList<>(around);
    locks.addAll(held);
    return locks;
  }

  int highestHeld(int floor) {
    return held.isEmpty() ? floor : Math.max(floor, Collections.max(held));
  }

  void acquire(int lock) {
    acquire(lock, false);
  }

  void acquire(int lock, boolean shared) {
    held.add(lock);
    add(new Acquire(lock, shared));
    boolean inTask = false;
    for (Draft below = this; below.parent != null; below = below.parent) {
      inTask |= below.explicit;
      if (inTask) {
        below.parent.takenBelow.add(lock);
      }
    }
  }

  void release(Integer lock) {
    held.remove(lock);
    add(new Release(lock));
  }

  /** Lets go of each lock that could hold up a task which this one is about to wait for. */
  void prepareToWait() {
    for (int lock : List.copyOf(held)) {
      if (takenBelow.stream().anyMatch(taken -> taken <= lock)) {
        release(lock);
      }
    }
  }
}
