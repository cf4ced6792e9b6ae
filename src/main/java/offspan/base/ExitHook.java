package offspan.base;

import java.util.ArrayDeque;
import java.util.Deque;

/** A clean-up that runs once: when it is closed, or at Ctrl-C, where the newest runs first. */
public final class ExitHook implements AutoCloseable {
  private static final Deque<ExitHook> PENDING = new ArrayDeque<>();
  private static volatile boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(ExitHook::runPending));
  }

  private final Runnable cleanUp;

  private ExitHook(Runnable cleanUp) {
    this.cleanUp = cleanUp;
  }

  public static ExitHook register(Runnable cleanUp) {
    ExitHook hook = new ExitHook(cleanUp);
    synchronized (PENDING) {
      PENDING.push(hook);
    }
    return hook;
  }

  /** Whether the JVM is going down, so that failures are a consequence and not worth printing. */
  public static boolean exiting() {
    return exiting;
  }

  @Override
  public void close() {
    synchronized (PENDING) {
      if (PENDING.remove(this)) {
        cleanUp.run();
      }
    }
  }

  private static void runPending() {
    exiting = true;
    synchronized (PENDING) {
      while (!PENDING.isEmpty()) {
        PENDING.pop().cleanUp.run();
      }
    }
  }
}
