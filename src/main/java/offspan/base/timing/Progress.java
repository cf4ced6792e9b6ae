package offspan.base.timing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import offspan.base.ExitHook;

/**
 * A line on standard error that shows the innermost open stage of {@link Timings}, once the work
 * has taken a second. It is erased as the outermost stage ends, so nothing that a command prints
 * between stages can mix with it.
 */
public final class Progress {
  /** Set by bin/offspan, since a JVM cannot tell whether standard error is a terminal. */
  private static final boolean WANTED = Boolean.getBoolean("offspan.terminal");

  private static final int DELAY_MILLIS = 1000;
  private static final int FRAME_MILLIS = 100;
  private static final int WIDTH = 24;
  private static final String SLIDER = "<=>";
  private static final String ERASE = "\r\033[K";

  /** A line that wrapped in a narrow terminal could not be erased. */
  private static final String UNWRAPPED = "\033[?7l%s\033[?7h";

  private static final Deque<String> OPEN = new ArrayDeque<>();
  private static boolean started;
  private static boolean shown;
  private static long expected;
  private static long read;

  private Progress() {}

  /** Adds to the bytes that the outermost stage has to read. */
  public static synchronized void expect(long bytes) {
    expected += bytes;
  }

  /** Says that some of the expected bytes have been read. */
  public static synchronized void advance(long bytes) {
    read += bytes;
  }

  static synchronized void enter(String stage) {
    if (!WANTED) {
      return;
    }
    if (!started) {
      started = true;
      start();
    }
    if (OPEN.isEmpty()) {
      expected = 0;
      read = 0;
    }
    OPEN.push(stage);
  }

  static synchronized void leave() {
    OPEN.poll();
    if (OPEN.isEmpty()) {
      erase();
    }
  }

  /** The bar fills while bytes remain to be read. The length of other work is not known. */
  static String line(String stage, long read, long expected, long millis) {
    String bar;
    String percent = "";
    if (read < expected) {
      bar = "=".repeat((int) (WIDTH * read / expected)) + ">";
      percent = 100 * read / expected + "%";
    } else {
      int room = WIDTH - SLIDER.length();
      bar = " ".repeat(Math.abs((int) (millis / FRAME_MILLIS % (2L * room)) - room)) + SLIDER;
    }
    String padded = bar + " ".repeat(WIDTH - bar.length());
    return String.format(Locale.ROOT, "[%s] %3s %3d s  %s", padded, percent, millis / 1000, stage);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The drawing ends with the JVM.
  private static void start() {
    long since = System.nanoTime();
    ExitHook.register(Progress::erase);
    ScheduledExecutorService clock =
        Executors.newSingleThreadScheduledExecutor(
            work -> {
              Thread thread = new Thread(work, "progress");
              thread.setDaemon(true);
              return thread;
            });
    clock.scheduleWithFixedDelay(
        () -> draw(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since)),
        DELAY_MILLIS,
        FRAME_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  private static synchronized void draw(long millis) {
    if (!OPEN.isEmpty() && !ExitHook.exiting()) {
      System.err.print(ERASE + UNWRAPPED.formatted(line(OPEN.peek(), read, expected, millis)));
      shown = true;
    }
  }

  private static synchronized void erase() {
    if (shown) {
      System.err.print(ERASE);
      shown = false;
    }
  }
}
