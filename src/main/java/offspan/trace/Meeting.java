package offspan.trace;

import java.util.Set;

/**
 * Two iterations that one thread ran, and whose accesses had {@code length} bytes in common. A
 * thread reports a meeting after the fact, and counts back in its events to say when things were.
 */
public record Meeting(Side first, Side second, long address, long length, Direction direction) {
  /**
   * One of the two accesses.
   *
   * @param iteration its number in its loop, from 0
   * @param eventsAgo how many events the thread has had since
   * @param eventsInIteration how many its iteration had after the first access, or before the
   *     second
   */
  public record Side(int site, Loop loop, long iteration, long eventsAgo, long eventsInIteration) {}

  /**
   * The thread's part in one execution of a loop.
   *
   * @param id tells it from the thread's other loops
   * @param eventsAgo how many events the thread has had since it began
   */
  public record Loop(long id, int stack, long eventsAgo, Directive directive) {}

  /**
   * What the source says of a loop. {@code schemas/views.sql} describes each part, under {@code
   * loops}.
   */
  public record Directive(
      Construct construct,
      Schedule schedule,
      long chunk,
      long iterations,
      long lanes,
      Set<Clause> clauses) {}

  /** In the order of the numbers that traces and tables hold, as are the next three. */
  public enum Construct {
    FOR,
    DISTRIBUTE,
    TASKLOOP,
    SIMD
  }

  /** How a loop is shared out. */
  public enum Schedule {
    NONE,
    STATIC,
    DYNAMIC,
    GUIDED,
    AUTO,
    RUNTIME,
    STRICT
  }

  /** What else the directive says about which iterations stay on one thread. */
  public enum Clause {
    CONCURRENT,
    UNCONSTRAINED,
    DISTRIBUTE
  }

  /** Whether the first site also comes first in the body of a simd loop. */
  public enum Direction {
    UNKNOWN,
    FORWARD,
    BACKWARD
  }
}
