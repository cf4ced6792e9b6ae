package offspan.oracle;

import java.util.List;
import offspan.trace.AccessKind;

/**
 * One step of a task in a structured program. A program is the steps of its initial task. Each
 * statement runs once, so its identity also names its execution.
 */
sealed interface Statement {
  /** {@code count} accesses of {@code size} bytes, {@code stride} bytes apart. */
  record Access(int line, AccessKind kind, long address, int size, int stride, int count)
      implements Statement {
    boolean writes() {
      return kind != AccessKind.READ && kind != AccessKind.ATOMIC_READ;
    }

    boolean atomic() {
      return kind == AccessKind.ATOMIC_READ || kind == AccessKind.ATOMIC_WRITE;
    }
  }

  /** A lock that is {@code shared} is held for reading. */
  record Acquire(int lock, boolean shared) implements Statement {
    Acquire(int lock) {
      this(lock, false);
    }
  }

  /** Starts a thread of the program's own. */
  record Spawn(List<Statement> body) implements Statement {}

  record Join(Spawn thread) implements Statement {}

  record Release(int lock) implements Statement {}

  /** Every member of a team executes the same number of these. */
  record Barrier() implements Statement {}

  /** A parallel region, with the steps of each implicit task. */
  record Parallel(List<List<Statement>> members) implements Statement {}

  record Task(boolean undeferred, List<Dependence> dependences, List<Statement> body)
      implements Statement {}

  /** Without dependences, it waits for all children. */
  record Taskwait(List<Dependence> dependences) implements Statement {}

  record Taskgroup(List<Statement> body) implements Statement {}

  /** A construct without its closing barrier. Every member of a team holds the same instance. */
  record Workshare(Sharing sharing, List<List<Statement>> parts) implements Statement {}

  /** The ordered regions of a loop, whose turns count from 0. */
  record Ordered(int turn, List<Statement> body) implements Statement {}

  record Source(int iteration) implements Statement {}

  record Sink(int iteration) implements Statement {}

  /** An atomic access to a flag. A write that is an {@code update} reads too. */
  record Atomic(Access access, boolean update, Order order) implements Statement {}

  record Flush(Order order) implements Statement {}

  /** An access to a cell under the cell's lock. An {@code update} is {@code x += 1}. */
  record Guarded(Access access, boolean update) implements Statement {}

  /** How the parts of a worksharing construct get to threads. Static chunks go round robin. */
  enum Sharing {
    SECTIONS,
    SINGLE,
    LOOP_DYNAMIC,
    LOOP_STATIC
  }

  /** A memory order of C11. */
  enum Order {
    RELAXED,
    ACQUIRE,
    RELEASE,
    ACQ_REL,
    SEQ_CST;

    boolean acquires() {
      return this != RELAXED && this != RELEASE;
    }

    boolean releases() {
      return this != RELAXED && this != ACQUIRE;
    }
  }
}
