package offspan.oracle;

import java.util.List;
import java.util.OptionalLong;
import offspan.trace.AccessKind;

/**
 * One step of a task in a structured program. A program is the steps of its initial task. Each
 * statement runs once, so its identity also names its execution.
 */
sealed interface Statement {
  /** {@code count} accesses of {@code size} bytes, {@code stride} bytes apart. */
  record Access(
      int line, AccessKind kind, long address, int size, int stride, int count, boolean independent)
      implements Statement {
    Access(int line, AccessKind kind, long address, int size, int stride, int count) {
      this(line, kind, address, size, stride, count, false);
    }

    /** The first byte that both touch, if they have one. */
    OptionalLong commonByte(Access other) {
      for (long i = 0; i < count; i++) {
        for (long j = 0; j < other.count; j++) {
          long own = address + i * stride;
          long theirs = other.address + j * other.stride;
          if (theirs - own < size && own - theirs < other.size) {
            return OptionalLong.of(Math.max(own, theirs));
          }
        }
      }
      return OptionalLong.empty();
    }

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

  /**
   * A loop whose log tells its iterations apart, without its closing barrier. Every member of a
   * team holds the same instance.
   *
   * @param chunk that of a static schedule, or 0 for none
   * @param quiet whether no iteration has an event, so that the log shows no boundaries
   */
  record Loop(List<List<Statement>> iterations, boolean dynamic, int chunk, boolean quiet)
      implements Statement {
    boolean keepsTogether(int one, int other) {
      return chunk > 0 && one / chunk == other / chunk;
    }
  }

  /** Asks for the thread's number. It stands first in a task or a unit. */
  record AskThread() implements Statement {}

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
