package offspan.oracle;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The work that an access belongs to: a task, a unit or an iteration, and what that came from. */
final class Origin {
  enum Kind {
    MEMBER,
    TASK,
    UNIT,
    ITERATION
  }

  final Kind kind;
  final @Nullable Origin parent;
  final boolean asksForThread;

  /** For an iteration of a static loop. */
  Statement.@Nullable Loop loop;

  Origin(Kind kind, @Nullable Origin parent, List<Statement> body) {
    this.kind = kind;
    this.parent = parent;
    asksForThread = body.contains(new Statement.AskThread());
  }

  /** The task that runs it, which may be itself. */
  Origin task() {
    return parent == null || kind == Kind.MEMBER || kind == Kind.TASK ? this : parent;
  }

  /** Itself, and all that it came from. */
  Stream<Origin> lineage() {
    return Stream.iterate(this, each -> each != null, each -> each.parent);
  }

  /** Whether one thread ran both as two iterations of a static loop. */
  boolean meets(Origin other) {
    return loop != null && loop == other.loop && this != other && task() == other.task();
  }
}
