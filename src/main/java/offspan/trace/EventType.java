package offspan.trace;

/**
 * The words that describe an event. Readers reuse one instance for all events of a type.
 *
 * @param name the callback's name, which says more only for {@link Callback#OTHER}
 * @param kind empty where the callback has none
 */
public record EventType(Callback callback, String name, String kind, Endpoint endpoint) {
  public static EventType of(Callback callback, String kind, Endpoint endpoint) {
    return new EventType(callback, callback.eventName(), kind, endpoint);
  }

  public boolean isBarrier() {
    return callback == Callback.SYNC_REGION && kind.startsWith("barrier");
  }

  /** Whether this begins or ends a loop, sections or single. */
  public boolean isWorksharing() {
    return callback == Callback.WORK && !kind.equals("taskloop");
  }

  /** Whether this forks, creates or waits for a team, a task or a thread. */
  public boolean startsOrAwaitsWork() {
    return switch (callback) {
      case PARALLEL_BEGIN, TASK_CREATE, SYNC_REGION, THREAD_CREATE, THREAD_JOIN -> true;
      default -> false;
    };
  }

  /** Whether this begins a single block in the task that runs it. */
  public boolean beginsSingle() {
    return endpoint == Endpoint.BEGIN && kind.equals("single_executor");
  }

  /** Whether this starts a unit, within a worksharing construct of this kind. */
  public boolean dispatchesUnit(String worksharing) {
    return callback == Callback.DISPATCH
        && switch (worksharing) {
          case "sections", "loop_dynamic", "loop_guided" -> true;
          default -> false;
        };
  }

  /** Before OpenMP 5.2, OMPT had one kind for all loops. */
  public boolean beginsLoopOfUnknownSchedule() {
    return isWorksharing() && endpoint.begins() && kind.equals("loop");
  }

  /** Whether the prior task of a switch is complete. */
  public boolean completesTask() {
    return callback == Callback.TASK_SCHEDULE
        && switch (kind) {
          case "complete", "cancel", "late_fulfill", "taskwait_complete" -> true;
          default -> false;
        };
  }

  public static EventType of(String name, String kind, Endpoint endpoint) {
    return new EventType(Callback.named(name), name, kind, endpoint);
  }
}
