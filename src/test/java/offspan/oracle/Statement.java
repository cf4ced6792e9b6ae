package offspan.oracle;

import java.util.List;
import offspan.trace.AccessKind;

/** One step of a task in a structured program. A program is the steps of its initial task. */
sealed interface Statement {
  /** {@code count} accesses of {@code size} bytes, {@code stride} bytes apart. */
  record Access(int line, AccessKind kind, long address, int size, int stride, int count)
      implements Statement {}

  record Acquire(int lock) implements Statement {}

  record Release(int lock) implements Statement {}

  /** Every member of a team executes the same number of these. */
  record Barrier() implements Statement {}

  /** A parallel region, with the steps of each implicit task. */
  record Parallel(List<List<Statement>> members) implements Statement {}
}
