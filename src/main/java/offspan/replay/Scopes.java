package offspan.replay;

import offspan.trace.Callback;
import offspan.trace.EventType;
import org.jspecify.annotations.Nullable;

/** The constructs that a task has begun and not yet ended, to match each end with its beginning. */
final class Scopes {
  private record Scope(int event, EventType type, @Nullable Scope outer) {}

  private final int inheritedTaskgroup;
  private @Nullable Scope innermost;

  Scopes(int inheritedTaskgroup) {
    this.inheritedTaskgroup = inheritedTaskgroup;
  }

  void begin(int event, EventType type) {
    // Worksharing constructs do not nest within a task, and gcc's single never says that it ended.
    if (type.callback() == Callback.WORK && !type.kind().equals("taskloop")) {
      end(type);
    }
    innermost = new Scope(event, type, innermost);
  }

  /** Ends the innermost construct of this type, and returns the event that began it, or 0. */
  int end(EventType type) {
    Scope ended = find(type.callback(), type.name(), family(type));
    if (ended == null) {
      return 0;
    }
    innermost = without(ended, innermost);
    return ended.event();
  }

  /** The kind of the worksharing construct that the task is in, or an empty string. */
  String worksharing() {
    Scope work = find(Callback.WORK, "work", "");
    return work == null ? "" : work.type().kind();
  }

  /** The beginning of the innermost taskgroup that a task created now would belong to, or 0. */
  int taskgroup() {
    Scope group = find(Callback.SYNC_REGION, "sync_region", "taskgroup");
    return group == null ? inheritedTaskgroup : group.event();
  }

  int inheritedTaskgroup() {
    return inheritedTaskgroup;
  }

  private @Nullable Scope find(Callback callback, String name, String family) {
    Scope scope = innermost;
    while (scope != null
        && !(scope.type().callback() == callback
            && scope.type().name().equals(name)
            && family(scope.type()).equals(family))) {
      scope = scope.outer();
    }
    return scope;
  }

  /** libomp may end a barrier or a loop under another kind than it began it with. */
  private static String family(EventType type) {
    String kind = type.kind();
    return kind.equals("taskgroup") || kind.equals("taskwait") || kind.equals("taskloop")
        ? kind
        : "";
  }

  private static @Nullable Scope without(Scope removed, @Nullable Scope scope) {
    if (scope == null || scope.event() == removed.event()) {
      return removed.outer();
    }
    return new Scope(scope.event(), scope.type(), without(removed, scope.outer()));
  }
}
