package offspan.analysis.shortcuts;

import java.util.List;
import java.util.Locale;

/**
 * The ways in which a check avoids asking the rules about a pair of accesses. Each rests on a
 * property of the built-in rules, and names the relations that give them that property. {@code
 * docs/rules.md} has an example of each.
 */
public enum Shortcut {
  /**
   * No race joins two batches, or involves serial code, unless it joins two roots within a span.
   */
  BATCHES("precedes"),
  /** No race lies within one strand. */
  STRANDS("precedes"),
  /** Only {@code conflicting} kinds race. */
  KINDS(),
  /**
   * Segments with a common {@code lockset_guard} do not race, nor does a read with that {@code
   * read_guard}.
   */
  LOCKS("exclusive", "read_guard"),
  /**
   * Nor do accesses with a common {@code owner_guard}, {@code segment_guard}, {@code thread_guard},
   * {@code hold_guard} or {@code mutex_guard}.
   */
  GUARDS(
      "exclusive",
      "thread_may_choose",
      "made_anywhere",
      "owner_guard",
      "segment_guard",
      "thread_guard",
      "hold_guard",
      "mutex_guard"),
  /** A path in the order graph rules out a race. */
  ORDER("precedes", "comes_before", "order_edge"),
  /** A path that needs an edge of {@code observes} makes a pair a hand-off at worst. */
  HANDOFFS("race", "handoff"),
  /** Of a strand's accesses at one line, those nearest to another access stand for the rest. */
  NEAREST("race", "uncertain", "handoff"),
  /** Bytes that the same sites touch in the same segments are alike. */
  BYTES("race", "uncertain", "handoff"),
  /** The rules need only the facts of a pair's batch, and a race shows in the facts up to it. */
  FACTS();

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> reliesOn;

  Shortcut(String... reliesOn) {
    this.reliesOn = List.of(reliesOn);
  }

  /** Its name in options and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** It relies on these relations, and on all that they are derived from. */
  List<String> reliesOn() {
    return reliesOn;
  }

  /** Whether it says that some pairs are no race, which more lenient rules would say too. */
  boolean onlyDismisses() {
    return !reliesOn.contains("race");
  }
}
