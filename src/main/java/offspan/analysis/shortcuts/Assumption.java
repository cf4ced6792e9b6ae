package offspan.analysis.shortcuts;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import offspan.store.Database;
import offspan.trace.Warning;

/**
 * What a recorded trace leaves out because the built-in rules would make no race of it. Unlike a
 * shortcut, no check can do without one. {@code docs/rules.md} describes each.
 */
public enum Assumption {
  /** Iterations meet only by kinds of access that conflict. */
  CONFLICTS("conflicting", "writes", "atomic"),
  /** They do not meet on their task's stack, or on what their loop has just allocated. */
  PRIVACY(
      "follows_thread", "thread_may_choose", "made_anywhere", "meets_on_own", "private_to_lane"),
  /** One meeting stands for all that agree in what these relations read. */
  WITNESSES(
      "ordered",
      "excluded",
      "follows_thread",
      "handed_off",
      "order_of",
      "reliable",
      "kept_together",
      "same_distribution",
      "splits_chunks",
      "shared_among",
      "parallel_loop",
      "in_step",
      "reversed_by_lanes"),
  /** An iteration has a sequence of its own only if it synchronises. */
  SEQUENCES("loop_part", "loop_edge", "carries_on", "separate", "gives_then_takes"),
  /** The accesses of runtimes, and those that the compiler shows to be harmless, race with none. */
  RUNTIMES(),
  /** The read of an update in place uses no value, and need not be kept beside its write. */
  UPDATES("uses", "finds"),
  /** Teams share the mutex of their reductions as they share the runtime's lock. */
  REDUCTIONS("group_local", "lockset_guard");

  /** Every assumption relies on these. */
  private static final Set<String> DEFINITION = Set.of("race", "conflict", "unsynchronised");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> reliesOn;

  Assumption(String... reliesOn) {
    this.reliesOn = List.of(reliesOn);
  }

  /** Its name in options and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether an edit of a relation touches it. That of the kinds is judged by its outcome. */
  boolean isTouchedBy(String relation) {
    return reliesOn.contains(relation) || (this != CONFLICTS && DEFINITION.contains(relation));
  }

  /**
   * Says that some are in doubt, if the trace rests on them. A log holds what its writer chose.
   *
   * @param moreConflicts whether the rules' kinds conflict where the recorder's do not
   */
  public static Optional<Warning> warningOf(
      Set<Assumption> doubted, boolean moreConflicts, Database database) {
    List<String> names =
        Stream.of(values())
            .filter(each -> doubted.contains(each) && (each != CONFLICTS || moreConflicts))
            .filter(each -> each != REDUCTIONS || hasReductions(database))
            .map(Assumption::word)
            .toList();
    if (names.isEmpty() || !database.isOfRecordedTrace()) {
      return Optional.empty();
    }
    return Optional.of(
        Warning.incomplete(
            "assumption",
            "races may be missing: your rules change what the recorder assumed (%s), and the trace lacks what it left out for that reason; use --vouch %s if your rules would make no race of that"
                .formatted(String.join(", ", names), String.join(",", names))));
  }

  private static boolean hasReductions(Database database) {
    return !database
        .query("SELECT 1 FROM event_types WHERE name = 'reduction'", row -> 1)
        .isEmpty();
  }
}
