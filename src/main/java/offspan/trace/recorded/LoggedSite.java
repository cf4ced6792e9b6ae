package offspan.trace.recorded;

import java.util.List;
import offspan.trace.AccessKind;
import offspan.trace.Code;

/**
 * A site as the recorder describes it: a call stack, and the shape of {@code log/format.h}.
 *
 * @param number its number as a site in the role that the compiler saw, or 0 if it is no access
 */
record LoggedSite(int stack, int shape, int number) {
  private static final List<AccessKind> KINDS =
      List.of(
          AccessKind.READ,
          AccessKind.WRITE,
          AccessKind.ATOMIC_READ,
          AccessKind.ATOMIC_WRITE,
          AccessKind.FREE);

  static LoggedSite of(int stack, int shape, Code code) {
    LoggedSite site = new LoggedSite(stack, shape, 0);
    Code.Role role = site.update() ? Code.Role.UPDATE : Code.Role.PLAIN;
    return site.isAccess() ? new LoggedSite(stack, shape, site.numberIn(role, code)) : site;
  }

  /** Its number as a site in some role. */
  int numberIn(Code.Role role, Code code) {
    boolean independent = (shape & 64) != 0;
    return code.site(new Code.Site(stack, kind(), size(), role, independent));
  }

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

  /** Whether these accesses were reported after their loop, and so out of order. */
  boolean summarised() {
    return (shape & 32) != 0;
  }

  int size() {
    return shape >>> 8;
  }
}
