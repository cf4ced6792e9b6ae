package offspan.trace.recorded;

import java.util.concurrent.CompletableFuture;
import offspan.trace.Callback;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.Share;

/**
 * Finds the window of a share, each end of which moves on to the next cut. It reads the first
 * thread's log alone, so that all shards find the same cuts, and runs ahead of the skimming.
 */
final class WindowSearch {
  /** How much of the log is read between two notices of progress. */
  private static final double STEP = 0.002;

  private final ThreadLog log;
  private final Nesting nesting = new Nesting();
  private final CompletableFuture<Window> window;
  private Cut latest = Cut.FIRST;
  private double fraction;

  /** When the open region began, if it can be cut; else 0. */
  private long forked;

  private boolean hadTeam;

  /** The window's first region begins no sooner. */
  private long clearUntil;

  WindowSearch(Share share, ThreadLog first) {
    log = first;
    window = new CompletableFuture<>();
    Thread search = new Thread(() -> search(share), "window");
    search.setDaemon(true);
    search.start();
  }

  Window window() {
    return window.join();
  }

  /** Waits to know more, and returns a time after this one that precedes the window, or else 0. */
  synchronized long clearBeyond(long clock) {
    try {
      while (clearUntil <= clock && !window.isDone()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return clearUntil > clock ? clearUntil : 0;
  }

  private void search(Share share) {
    try {
      for (double passed = STEP; passed < share.from() && fraction < share.from(); passed += STEP) {
        clear(after(passed).equals(Cut.LAST) ? 0 : latest.forked());
      }
      window.complete(new Window(after(share.from()), after(share.to())));
    } catch (RuntimeException | Error e) {
      window.completeExceptionally(e);
    }
    clear(0);
  }

  private synchronized void clear(long until) {
    clearUntil = Math.max(clearUntil, until);
    notifyAll();
  }

  private Cut after(double wanted) {
    try {
      while (wanted < 1 && fraction < wanted) {
        Event event = log.next((thread, footprint) -> {});
        if (event == null) {
          return end();
        }
        follow(event);
      }
      return wanted < 1 ? latest : Cut.LAST;
    } catch (Blocks.Damage e) {
      // The window that runs to the end will come upon it too, and say so.
      return end();
    }
  }

  private Cut end() {
    latest = Cut.LAST;
    fraction = 1;
    return latest;
  }

  /** The first team's fork is no cut, so that every window has a team. */
  private void follow(Event event) {
    EventType type = event.type();
    boolean outermost = nesting.depth() == 0;
    if (outermost && type.callback() == Callback.PARALLEL_BEGIN) {
      forked = nesting.atRest() && !type.kind().equals("simd") ? log.clock() : 0;
    }
    boolean passed = nesting.follow(event);
    if (outermost && type.callback() == Callback.IMPLICIT_TASK) {
      forked = event.size() > 1 ? forked : 0;
      if (forked != 0 && hadTeam) {
        cutAt(forked);
      }
      hadTeam |= forked != 0;
    } else if (passed && forked != 0) {
      cutAt(log.clock());
    }
  }

  private void cutAt(long clock) {
    latest = new Cut(clock, nesting.region(), forked, nesting.barriers());
    fraction = log.fractionRead();
  }
}
