package offspan.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;
import org.jspecify.annotations.Nullable;

/** A thread: the tasks that it carries, and its open segment. */
final class ThreadState {
  final int number;

  /** The running task is last. Those before it are suspended. */
  final List<Task> tasks = new ArrayList<>();

  /** Whether it belongs to the runtime's pool, and so runs no code of its own between tasks. */
  boolean worker;

  /** The footprint of the open segment, or 0 while it has none. */
  int footprint;

  /** The segments that the trace's own events have begun, since its outermost team's barrier. */
  final IntArrayList recentSegments = new IntArrayList();

  private @Nullable Event opener;
  private int segment;
  private int subject;
  private int task;
  private int previous;
  private int unit;
  private int label;
  private int lockset;
  private int batch;

  ThreadState(int number) {
    this.number = number;
  }

  int segment() {
    return segment;
  }

  boolean idle() {
    return tasks.isEmpty();
  }

  Task task() {
    if (idle()) {
      throw new ImpossibleEventException("thread " + number + " is in no task at this point");
    }
    return tasks.get(tasks.size() - 1);
  }

  /** Whether it is in no more than one team. */
  boolean inOutermostTeam() {
    return tasks.stream().filter(each -> each.kind == Task.Kind.IMPLICIT).count() <= 1;
  }

  /** The event that began the oldest hold of its tasks, or else the largest number. */
  int earliestHold() {
    for (Task each : tasks) {
      if (!each.holds.isEmpty()) {
        return each.holds.getInt(1);
      }
    }
    return Integer.MAX_VALUE;
  }

  Task pop() {
    return tasks.remove(tasks.size() - 1);
  }

  /** Starts the segment that follows an event, in the state that the event left. */
  void open(int id, Event event, int subject) {
    this.opener = event;
    this.segment = id;
    this.subject = subject;
    footprint = 0;
    if (idle()) {
      task = previous = unit = label = lockset = batch = 0;
      return;
    }
    Task running = task();
    task = running.id;
    previous = running.latestSegment;
    unit = running.unit;
    label = running.label.id();
    lockset = running.lockset.id();
    batch = running.batchId();
    running.latestSegment = id;
  }

  void close(Ledger ledger) {
    if (opener != null) {
      Rows row = ledger.row(Table.STEPS).add(segment).add(number);
      row.add(ledger.numberOf(opener.type())).add(opener.id()).add(opener.related());
      row.add(opener.value()).add(opener.size()).add(opener.stack()).add(subject);
      row.add(task).add(previous).add(unit).add(label).add(lockset).add(batch).add(footprint);
      opener = null;
    }
  }
}
