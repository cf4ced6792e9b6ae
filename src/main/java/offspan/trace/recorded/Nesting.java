package offspan.trace.recorded;

import offspan.trace.Callback;
import offspan.trace.Event;
import offspan.trace.EventType;

/** Follows, from one thread's events alone, how deep in regions and tasks it is. */
final class Nesting {
  private int depth;
  private int openRegions;
  private int unfinishedTasks;

  /** The explicit task that runs outside any region, or 0. */
  private long serialTask;

  private long region;
  private long member;
  private long running;
  private int barriers;
  private String worksharing = "";
  private boolean inUnit;

  /** How many implicit tasks it is in. */
  int depth() {
    return depth;
  }

  /** Whether nothing is under way: no region, and no task that it made outside one. */
  boolean atRest() {
    return depth == 0 && openRegions == 0 && unfinishedTasks == 0;
  }

  /** Whether it runs its own code, or that of its outermost implicit task. */
  boolean inOutermostTask() {
    return serialTask == 0 && (depth == 0 || (depth == 1 && running == member));
  }

  boolean inUnit() {
    return inUnit;
  }

  /** The region of its outermost implicit task. */
  long region() {
    return region;
  }

  /** How many barriers that task has passed. */
  int barriers() {
    return barriers;
  }

  /** Returns whether the event takes the outermost implicit task past a barrier. */
  boolean follow(Event event) {
    EventType type = event.type();
    if (type.callback() == Callback.IMPLICIT_TASK) {
      if (!type.endpoint().begins()) {
        depth--;
      } else if (depth++ == 0) {
        region = event.related();
        member = running = event.id();
        barriers = 0;
        inUnit = false;
      }
    } else if (depth == 0) {
      followSerial(event);
    } else if (depth == 1) {
      return followMember(event);
    }
    return false;
  }

  private void followSerial(Event event) {
    switch (event.type().callback()) {
      case PARALLEL_BEGIN -> openRegions++;
      case PARALLEL_END -> openRegions--;
      case TASK_CREATE -> unfinishedTasks++;
      case TASK_SCHEDULE -> {
        serialTask = event.related();
        unfinishedTasks -= event.type().completesTask() ? 1 : 0;
      }
      default -> {}
    }
  }

  private boolean followMember(Event event) {
    EventType type = event.type();
    if (type.callback() == Callback.TASK_SCHEDULE) {
      running = event.related();
    } else if (type.isBarrier()) {
      inUnit = false;
      barriers += type.endpoint().ends() ? 1 : 0;
      return type.endpoint().ends();
    } else if (running == member && type.isWorksharing()) {
      worksharing = type.endpoint().begins() ? type.kind() : "";
      inUnit = type.beginsSingle();
    } else if (running == member && type.dispatchesUnit(worksharing)) {
      inUnit = true;
    }
    return false;
  }
}
