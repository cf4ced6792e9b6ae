package offspan.trace.recorded;

import offspan.trace.Callback;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.Footprint;
import offspan.trace.Share;
import offspan.trace.TraceSink;
import offspan.trace.Warning;

/**
 * The stretch of a run that a share stands for. It lies between two cuts, which are found from the
 * first thread's log alone, so that every shard finds the same ones.
 */
record Window(Window.Cut start, Window.Cut end) {
  /**
   * The start of an outermost barrier interval.
   *
   * @param clock when the first thread came to it
   * @param forked when that thread began the region
   * @param barriers how many the team had passed
   */
  record Cut(long clock, long region, long forked, int barriers) {
    static final Cut FIRST = new Cut(0, 0, 0, 0);
    static final Cut LAST = new Cut(Long.MAX_VALUE, 0, 0, 0);

    /** Whether a member of an outermost team has just come to this cut. */
    boolean isAt(Nesting member) {
      return member.region() == region && member.barriers() == barriers;
    }
  }

  static final Window ALL = new Window(Cut.FIRST, Cut.LAST);

  boolean isEmpty() {
    return start.equals(end);
  }

  /** Each end of the share moves on to the next cut. */
  static Window of(Share share, ThreadLog first) {
    Cuts cuts = new Cuts(first);
    Cut start = cuts.after(share.from());
    return new Window(start, cuts.after(share.to()));
  }

  /** Goes through the cuts. The first team's fork is none, so that every window has a team. */
  private static final class Cuts {
    private static final TraceSink NO_SINK =
        new TraceSink() {
          @Override
          public void event(Event event) {}

          @Override
          public void accesses(int thread, Footprint footprint) {}

          @Override
          public void warn(Warning warning) {}
        };

    private final ThreadLog log;
    private final Nesting nesting = new Nesting();
    private Cut latest = Cut.FIRST;
    private double fraction;

    /** When the open region began, if it can be cut; else 0. */
    private long forked;

    private boolean hadTeam;

    Cuts(ThreadLog log) {
      this.log = log;
    }

    Cut after(double wanted) {
      try {
        while (wanted < 1 && fraction < wanted) {
          Event event = log.next(NO_SINK);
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
}
