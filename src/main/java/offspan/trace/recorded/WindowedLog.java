package offspan.trace.recorded;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import offspan.trace.AccessSink;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.Footprint;
import offspan.trace.TraceSink;
import org.jspecify.annotations.Nullable;

/**
 * A thread's log, cut down to a valid trace of one window. Outside the window it is skimmed: apart
 * from the {@link CarriedState}, nothing reaches the merge of threads or the replay.
 */
final class WindowedLog implements EventSource {
  private enum Place {
    /** In a region, or in serial code, of which the replay hears nothing. */
    OUTSIDE,
    /** In a region that the window cuts, but before or after the window. */
    BESIDE,
    INSIDE
  }

  private final int thread;
  private final ThreadLog log;
  private final WindowSearch search;
  private final LongSet openRegions;
  private final Nesting nesting = new Nesting();
  private final List<Event> ready = new ArrayList<>();
  private final CarriedState carried = new CarriedState(nesting, ready::add);
  private final AccessSink skimmer = this::skim;
  private Place place;
  private Window window = Window.LATER;

  /** When to ask the search again. */
  private long clearUntil;

  /** An event that cannot be judged before the other threads have come as far. */
  private @Nullable Event waiting;

  private long skippedRegions;
  private boolean skippedAccesses;
  private boolean joinedTeam;
  private boolean over;

  /**
   * All threads share the set of regions that the replay knows to be open. The {@code first} window
   * starts with the run.
   */
  WindowedLog(int thread, ThreadLog log, WindowSearch search, boolean first, LongSet openRegions) {
    this.thread = thread;
    this.log = log;
    this.search = search;
    this.openRegions = openRegions;
    place = first ? Place.INSIDE : Place.OUTSIDE;
  }

  static Event skipped(int thread, String what, long count) {
    return new Event(
        thread, EventType.of(Callback.SKIPPED, what, Endpoint.NONE), 0, 0, count, 0, Code.NO_STACK);
  }

  boolean skippedAccesses() {
    return skippedAccesses;
  }

  /** Whether this thread has been a member of a team that another thread forked. */
  boolean joinedTeam() {
    return joinedTeam;
  }

  @Override
  public long clock() {
    return log.clock();
  }

  @Override
  public boolean advance(TraceSink sink) {
    while (ready.isEmpty() && waiting == null && !over) {
      Event event = log.next(place == Place.INSIDE ? sink : skimmer);
      if (clock() >= clearUntil) {
        consultSearch();
      }
      if (event == null) {
        over = true;
      } else if (pastEnd() || (joinsTeam(event) && clock() >= window.start().forked())) {
        waiting = event;
      } else {
        take(event);
      }
    }
    return !ready.isEmpty() || waiting != null;
  }

  @Override
  public void deliver(TraceSink sink) {
    if (waiting != null) {
      over |= pastEnd() && openRegions.isEmpty();
      take(waiting);
      waiting = null;
    }
    for (Event event : ready) {
      if (event.type().callback() == Callback.PARALLEL_BEGIN) {
        openRegions.add(event.id());
      } else if (event.type().callback() == Callback.PARALLEL_END) {
        openRegions.remove(event.id());
      }
      sink.event(event);
    }
    ready.clear();
  }

  private void skim(int unused, Footprint footprint) {
    skippedAccesses = true;
    carried.passOver(thread, footprint, taskKnown());
  }

  private void consultSearch() {
    clearUntil = search.clearBeyond(clock());
    if (clearUntil == 0) {
      window = search.window();
      over = window.isEmpty();
      clearUntil = Long.MAX_VALUE;
    }
  }

  private boolean pastEnd() {
    return clock() >= window.end().clock() && (place == Place.OUTSIDE || nesting.atRest());
  }

  private boolean joinsTeam(Event event) {
    return event.type().callback() == Callback.IMPLICIT_TASK && nesting.atRest();
  }

  private void take(Event event) {
    joinedTeam |= joinsTeam(event) && event.value() > 0;
    if (nesting.atRest()) {
      moveTo(placeOf(event));
    }
    boolean told = place == Place.INSIDE || (place == Place.BESIDE && boundsRegion(event));
    carried.note(event, told);
    if (told) {
      ready.add(event);
    } else {
      carried.passOver(event, taskKnown());
      boolean joined = event.type().callback() == Callback.PARALLEL_END && nesting.depth() == 0;
      skippedRegions += joined && nesting.inOutermostTask() ? 1 : 0;
    }
    // What is held across the window's first barrier must be known before any thread leaves it.
    if (event.type().isBarrier() && window.start().isNextFor(nesting)) {
      carried.catchUp();
    }
    if (nesting.follow(event)) {
      passBarrier();
    }
  }

  /** Where an event leads a thread that is at rest. */
  private Place placeOf(Event event) {
    Cut start = window.start();
    boolean joins = joinsTeam(event);
    boolean forks = event.type().callback() == Callback.PARALLEL_BEGIN;
    if (start.barriers() > 0
        && ((joins && event.related() == start.region())
            || (forks && event.id() == start.region()))) {
      return Place.BESIDE;
    }
    boolean inside =
        joins
            ? clock() >= start.forked() && openRegions.contains(event.related())
            : clock() >= start.clock() && clock() < window.end().clock();
    return inside ? Place.INSIDE : Place.OUTSIDE;
  }

  private void moveTo(Place next) {
    if (place == Place.OUTSIDE && next != Place.OUTSIDE) {
      if (skippedRegions > 0) {
        ready.add(skipped(thread, "regions", skippedRegions));
        skippedRegions = 0;
      }
      carried.catchUp();
    }
    place = next;
  }

  private void passBarrier() {
    if (window.start().isAt(nesting)) {
      ready.add(skipped(thread, "barriers", nesting.barriers()));
      place = Place.INSIDE;
    } else if (window.end().isAt(nesting)) {
      place = Place.BESIDE;
    }
  }

  /** Whether an event begins or ends the outermost region, or this thread's task in it. */
  private boolean boundsRegion(Event event) {
    return switch (event.type().callback()) {
      case PARALLEL_BEGIN, PARALLEL_END -> nesting.depth() == 0;
      case IMPLICIT_TASK -> nesting.depth() == (event.type().endpoint().begins() ? 0 : 1);
      default -> false;
    };
  }

  /** Whether the running task is the one that the replay has running on this thread. */
  private boolean taskKnown() {
    return nesting.inOutermostTask() && (place != Place.OUTSIDE || nesting.depth() == 0);
  }
}
