package offspan.replay;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;

/** Follows explicit tasks from their creation onto threads and to their completion. */
final class ExplicitTasks {
  private final Ledger ledger;
  private final Memory memory;
  private final Long2ObjectMap<Task> unfinished = new Long2ObjectLinkedOpenHashMap<>();

  ExplicitTasks(Ledger ledger, Memory memory) {
    this.ledger = ledger;
    this.memory = memory;
  }

  int create(Task creator, Event create, int event) {
    Task task = Task.explicit(event, creator);
    task.name = create.id();
    task.detail = create.value();
    task.stack = create.stack();
    if (unfinished.putIfAbsent(task.name, task) != null) {
      throw new ImpossibleEventException("task " + task.name + " exists already");
    }
    return task.id;
  }

  /**
   * The number of the task that the trace calls {@code name}: an explicit one, else the running.
   */
  int numberOf(long name, ThreadState thread) {
    Task task = unfinished.get(name);
    return task != null ? task.id : thread.task().id;
  }

  /** Returns the number of the prior task. */
  int schedule(ThreadState thread, Event schedule, int event) {
    String status = schedule.type().kind();
    int prior = numberOf(schedule.id(), thread);
    if (schedule.type().completesTask()) {
      complete(schedule.id(), event);
    }
    if (!status.endsWith("_fulfill") && !status.equals("taskwait_complete")) {
      boolean priorLeaves = !status.equals("switch") && !status.equals("yield");
      if (priorLeaves && thread.task().id == prior) {
        thread.pop();
      }
      switchTo(thread, schedule.related(), priorLeaves);
    }
    return prior;
  }

  /** Writes down the tasks that never completed. */
  void finish() {
    unfinished.values().forEach(task -> task.writeTo(ledger, 0));
  }

  boolean anyUnfinished() {
    return !unfinished.isEmpty();
  }

  private void complete(long name, int event) {
    Task task = unfinished.remove(name);
    if (task == null) {
      throw new ImpossibleEventException(
          "task " + name + " completes, but is not a live explicit task");
    }
    task.writeTo(ledger, event);
    if (task.data != 0) {
      memory.deallocate(task.data);
    }
  }

  /** A next task of 0 is the one that the prior task had suspended. */
  private void switchTo(ThreadState thread, long name, boolean priorLeft) {
    if (name == 0) {
      if (!priorLeft && thread.task().kind == Task.Kind.EXPLICIT) {
        thread.pop();
      }
      return;
    }
    Task next = unfinished.get(name);
    if (next != null && next.latestSegment == 0) {
      thread.tasks.add(next);
      return;
    }
    for (int level = thread.tasks.size() - 1; level >= 0; level--) {
      Task suspended = thread.tasks.get(level);
      boolean bottom = suspended.kind != Task.Kind.EXPLICIT;
      if (suspended.name == name || (bottom && next == null && suspended.name == 0)) {
        thread.tasks.subList(level + 1, thread.tasks.size()).clear();
        return;
      }
      if (bottom) {
        break;
      }
    }
    if (next == null) {
      throw new ImpossibleEventException("task " + name + " is to run, but was never created");
    }
    thread.tasks.add(next);
  }
}
