package offspan.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the threads that the program starts itself, from their creation to their join. Each has
 * an initial task, whose parent is the creator.
 *
 * <p>It also finds the <i>spans</i>: the stretches of the trace in which such a thread may run. A
 * span takes in the whole of each region that it meets, and the holds that are open as it begins.
 */
final class StartedThreads {
  /** A thread that has been created and not joined. */
  private static final class Unjoined {
    final Task creator;
    final int before;
    final int creation;
    final int stack;
    @Nullable Task task;
    @Nullable ThreadState runner;

    Unjoined(Task creator, int creation, int stack) {
      this.creator = creator;
      this.before = creator.latestSegment;
      this.creation = creation;
      this.stack = stack;
    }
  }

  private static final int OPEN = Integer.MAX_VALUE;

  private final Ledger ledger;
  private final Teams teams;
  private final Long2ObjectMap<Unjoined> unjoined = new Long2ObjectOpenHashMap<>();

  /** The first and the last event of each span. */
  private final IntArrayList spans = new IntArrayList();

  StartedThreads(Ledger ledger, Teams teams) {
    this.ledger = ledger;
    this.teams = teams;
  }

  void create(ThreadState thread, Event create, int event) {
    if (unjoined.put(create.id(), new Unjoined(thread.task(), event, create.stack())) != null) {
      throw new ImpossibleEventException("the thread " + create.id() + " exists already");
    }
    int first = Math.min(event, Math.min(teams.earliestOpen(), thread.earliestHold()));
    while (!spans.isEmpty() && spans.topInt() >= first) {
      spans.popInt();
      first = Math.min(first, spans.popInt());
    }
    spans.push(first);
    spans.push(OPEN);
  }

  /** Returns the event that created the thread. */
  int start(ThreadState thread, Event start, int event) {
    Unjoined started = find(start.id());
    if (started.task != null || !thread.idle()) {
      throw new ImpossibleEventException(
          "the thread " + start.id() + " has started already, or this thread is in another task");
    }
    Task task = Task.started(event, started.creator, Label.root(event).writtenTo(ledger));
    task.detail = started.before;
    task.stack = started.stack;
    started.task = task;
    started.runner = thread;
    thread.worker = false;
    thread.tasks.add(task);
    return started.creation;
  }

  /** Returns the initial task of the thread, or 0 if that never started. */
  int join(ThreadState joiner, Event join, int event) {
    Unjoined joined = find(join.id());
    unjoined.remove(join.id());
    closeSpan(event);
    ThreadState runner = joined.runner;
    if (runner == null) {
      return 0;
    } else if (runner.tasks.size() != 1 || runner.equals(joiner)) {
      throw new ImpossibleEventException("the thread " + join.id() + " is joined while it runs");
    }
    Task task = runner.pop();
    runner.close(ledger);
    task.writeTo(ledger, event);
    return task.id;
  }

  /** Ends the open span with this event, if no started thread and no region is left. */
  void closeSpan(int event) {
    if (!spans.isEmpty() && spans.topInt() == OPEN && unjoined.isEmpty() && !teams.anyOpen()) {
      spans.set(spans.size() - 1, event);
    }
  }

  void finish(int lastEvent) {
    for (int at = 0; at < spans.size(); at += 2) {
      ledger
          .row(Table.THREAD_SPANS)
          .add(spans.getInt(at))
          .add(Math.min(spans.getInt(at + 1), lastEvent));
    }
  }

  private Unjoined find(long name) {
    Unjoined thread = unjoined.get(name);
    if (thread == null) {
      throw new ImpossibleEventException(
          "the thread " + name + " was never created, or has been joined already");
    }
    return thread;
  }
}
