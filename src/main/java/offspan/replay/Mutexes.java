package offspan.replay;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import offspan.trace.EventType;
import offspan.trace.Warning;

/** The paper's AcquireMutex and ReleaseMutex, over mutexes that are told apart by lifetime. */
final class Mutexes {
  /** Stands for the runtime's lock around the combining of a reduction, which has no wait id. */
  static final long REDUCTION = -1;

  private final Ledger ledger;
  private final Long2IntMap byWaitId = new Long2IntOpenHashMap();

  Mutexes(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Whatever uses this wait id next is another mutex. */
  void retire(long waitId) {
    byWaitId.remove(waitId);
  }

  /** Returns the mutex, whose number is the event that first acquired it. */
  int acquire(ThreadState thread, long waitId, EventType type, boolean forReading, int event) {
    long key = keyOf(thread, waitId, type);
    int mutex = byWaitId.get(key);
    if (mutex == 0) {
      mutex = event;
      byWaitId.put(key, mutex);
      ledger.row(Table.MUTEX_ROWS).add(mutex).add(ledger.numberOf(type)).add(waitId);
    }
    Task task = thread.task();
    if (indexOfHold(task, mutex) >= 0) {
      unbalanced(waitId);
      return 0;
    }
    task.holds.add(mutex);
    task.holds.add(event);
    task.lockset = task.lockset.with(mutex, forReading, event, ledger);
    return mutex;
  }

  /**
   * Returns the event that acquired the mutex. That may have been in a task suspended on this
   * thread: older programs take a lock before a parallel region and release it inside.
   */
  int release(ThreadState thread, long waitId, EventType type, int event) {
    int mutex = byWaitId.get(keyOf(thread, waitId, type));
    for (int level = thread.tasks.size() - 1; level >= 0; level--) {
      Task task = thread.tasks.get(level);
      int hold = indexOfHold(task, mutex);
      if (hold >= 0) {
        int acquired = task.holds.getInt(hold + 1);
        task.holds.removeElements(hold, hold + 2);
        task.lockset = task.lockset.without(mutex, event, ledger);
        ledger.row(Table.HOLD_ROWS).add(acquired).add(task.id).add(mutex).add(event);
        return acquired;
      }
    }
    unbalanced(waitId);
    return 0;
  }

  private static long keyOf(ThreadState thread, long waitId, EventType type) {
    Task task = thread.task();
    if (type.kind().equals("ordered")) {
      // All ordered loops of a team have one wait id, though with nowait they exclude nothing.
      return REDUCTION - 1 - task.loop;
    }
    if (waitId != REDUCTION) {
      return waitId;
    }
    // The runtime takes no lock for the reduction of a team of one, so nobody shares its mutex. Nor
    // does OpenMP promise one lock for the teams of two threads that the program has started.
    Region region = task.region;
    int owner = region != null && region.isNestedTeamOfOne() ? region.id : task.root;
    return owner == 0 ? waitId : Long.MIN_VALUE + owner;
  }

  private static int indexOfHold(Task task, int mutex) {
    int index = task.holds.size() - 2;
    while (index >= 0 && task.holds.getInt(index) != mutex) {
      index -= 2;
    }
    return index;
  }

  /** One slip upsets the later events of a mutex too, on any thread, so all get the same words. */
  private void unbalanced(long waitId) {
    String message =
        "the mutex 0x"
            + Long.toHexString(waitId)
            + " is released by a task that does not hold it, or acquired by one that does: the"
            + " program misuses the lock, or the trace is damaged";
    ledger.warn(Warning.incomplete("unbalanced_mutex", message));
  }
}
