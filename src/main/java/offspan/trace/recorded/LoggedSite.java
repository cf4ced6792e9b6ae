package offspan.trace.recorded;

import java.util.List;
import offspan.trace.AccessKind;

/** A site as the recorder describes it: a call stack, and the shape of {@code log/format.h}. */
record LoggedSite(int stack, int shape) {
  private static final List<AccessKind> KINDS =
      List.of(
          AccessKind.READ,
          AccessKind.WRITE,
          AccessKind.ATOMIC_READ,
          AccessKind.ATOMIC_WRITE,
          AccessKind.FREE);

  boolean isAccess() {
    return (shape & 7) < KINDS.size();
  }

  AccessKind kind() {
    return KINDS.get(shape & 7);
  }

  /** Whether the compiler saw that this read is more than half of an update in place. */
  boolean checked() {
    return (shape & 8) != 0;
  }

  /** Whether the compiler saw that this write completes an update in place. */
  boolean update() {
    return (shape & 16) != 0;
  }

  int size() {
    return shape >>> 8;
  }
}
