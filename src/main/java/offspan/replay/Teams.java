package offspan.replay;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;
import offspan.trace.Limits;

/** The paper's ParallelBegin, ParallelEnd, ImplicitTaskBegin, ImplicitTaskEnd and Barrier. */
final class Teams {

  private final Ledger ledger;
  private final Long2ObjectMap<Region> open = new Long2ObjectLinkedOpenHashMap<>();

  Teams(Ledger ledger) {
    this.ledger = ledger;
  }

  int beginRegion(ThreadState thread, Event begin, int event) {
    Task forker = thread.task();
    if (open.containsKey(begin.id())) {
      throw new ImpossibleEventException("region " + begin.id() + " has begun already");
    }
    if (forker.label.depth() > Limits.NESTING) {
      throw new ImpossibleEventException("regions nest deeper than the limit of " + Limits.NESTING);
    }
    if (forker.kind == Task.Kind.EXPLICIT) {
      forker.label = forker.label.copy(event).writtenTo(ledger);
    }
    open.put(begin.id(), new Region(event, thread, begin.type().kind(), begin.stack()));
    return event;
  }

  int endRegion(ThreadState thread, Event end, int event) {
    Region region = region(end.id());
    if (thread.idle() || thread.task().id != region.forker.id) {
      throw new ImpossibleEventException(
          "region "
              + end.id()
              + " must end in the task that began it, after that thread's implicit task");
    }
    open.remove(end.id());
    region.writeTo(ledger, event);
    region.forker.label = region.forker.label.afterJoins(1, event).writtenTo(ledger);
    return region.id;
  }

  int beginImplicitTask(ThreadState thread, Event begin, int event) {
    Task task;
    if (begin.related() == 0 && runsStartedThread(thread)) {
      thread.task().name = begin.id();
      return thread.task().id;
    } else if (begin.related() == 0) {
      task = Task.initial(event, Label.root(event).writtenTo(ledger));
    } else {
      Region region = region(begin.related());
      checkMembership(region, begin.value(), begin.size());
      region.teamSize = begin.size();
      Label label = region.forkLabel.forked(event, begin.value(), begin.size());
      task = Task.implicit(event, region, label.writtenTo(ledger));
      task.detail = begin.value();
      enterBatch(task, event);
      thread.worker |= thread.idle();
    }
    task.name = begin.id();
    thread.tasks.add(task);
    return task.id;
  }

  int endImplicitTask(ThreadState thread, int event) {
    if (thread.task().kind == Task.Kind.EXPLICIT) {
      throw new ImpossibleEventException("an implicit task ends while an explicit task runs in it");
    } else if (runsStartedThread(thread)) {
      return thread.task().id;
    }
    Task task = thread.pop();
    task.writeTo(ledger, event);
    leaveBatch(task);
    return task.id;
  }

  /**
   * OMPT reports an initial task for such a thread too, but it lasts from its start to its join.
   */
  private static boolean runsStartedThread(ThreadState thread) {
    return !thread.idle() && thread.task().root == thread.task().id;
  }

  void barrier(Task task, Endpoint endpoint, int event) {
    if (task.kind == Task.Kind.EXPLICIT) {
      throw new ImpossibleEventException("an explicit task cannot take part in a barrier");
    }
    task.unit = 0;
    if (endpoint.begins()) {
      task.barriersReached++;
    }
    if (endpoint.ends()) {
      passBarriers(task, 1, event);
    }
  }

  void skipBarriers(Task task, int count, int event) {
    task.barriersReached += count;
    passBarriers(task, count, event);
  }

  private void passBarriers(Task task, int count, int event) {
    task.label = task.label.afterBarriers(count, event).writtenTo(ledger);
    leaveBatch(task);
    enterBatch(task, event);
  }

  private static void enterBatch(Task task, int event) {
    Region region = task.region;
    if (region != null && region.outermost()) {
      task.batch = region.batch(task.label.interval(), () -> new Batch(event, region.teamSize));
    }
  }

  private static void leaveBatch(Task task) {
    Batch batch = task.batch;
    if (batch != null && task.region != null && task.region.outermost()) {
      batch.leave();
    }
  }

  /** Writes down the regions that never ended. */
  void finish() {
    open.values().forEach(region -> region.writeTo(ledger, 0));
  }

  boolean anyOpen() {
    return !open.isEmpty();
  }

  /**
   * The event that began the oldest open region or a hold around it, or else the largest number.
   */
  int earliestOpen() {
    return open.isEmpty() ? Integer.MAX_VALUE : open.values().iterator().next().earliestHold;
  }

  private Region region(long name) {
    Region region = open.get(name);
    if (region == null) {
      throw new ImpossibleEventException("region " + name + " has not begun, or has ended already");
    }
    return region;
  }

  private static void checkMembership(Region region, long index, long teamSize) {
    if (teamSize > Limits.THREADS) {
      throw new ImpossibleEventException("the team is larger than the limit of " + Limits.THREADS);
    }
    if (index < 0 || index >= teamSize) {
      throw new ImpossibleEventException("a team of " + teamSize + " has no member " + index);
    }
    if (region.teamSize != 0 && region.teamSize != teamSize) {
      throw new ImpossibleEventException(
          "this member has a team of " + teamSize + ", and another a team of " + region.teamSize);
    }
  }
}
