package offspan.base.timing;

import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Adds up where a command's time goes, if {@code OFFSPAN_TIMINGS} is set. A stage's time leaves out
 * that of the stages within it. Only the thread that runs the command is timed.
 */
public final class Timings implements AutoCloseable {
  private static final boolean WANTED = System.getenv("OFFSPAN_TIMINGS") != null;
  private static final Map<String, Long> NANOS = new LinkedHashMap<>();
  private static final Deque<String> OPEN = new ArrayDeque<>();
  private static final Timings STAGE = new Timings();
  private static long since;

  private Timings() {}

  /** Starts a stage, which lasts until the result is closed. */
  public static Timings stage(String name) {
    Progress.enter(name);
    if (WANTED) {
      account();
      OPEN.push(name);
    }
    return STAGE;
  }

  public static void time(String name, Runnable work) {
    Timings stage = stage(name);
    try (stage) {
      work.run();
    }
  }

  public static void print(PrintWriter out) {
    NANOS.forEach(
        (name, nanos) -> out.printf(Locale.ROOT, "timing\t%s\t%.3f%n", name, nanos / 1e9));
  }

  @Override
  public void close() {
    Progress.leave();
    if (WANTED) {
      account();
      OPEN.pop();
    }
  }

  private static void account() {
    long now = System.nanoTime();
    if (!OPEN.isEmpty()) {
      NANOS.merge(OPEN.peek(), now - since, Long::sum);
    }
    since = now;
  }
}
