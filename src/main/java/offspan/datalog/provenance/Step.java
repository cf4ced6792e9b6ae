package offspan.datalog.provenance;

import java.util.List;
import offspan.datalog.syntax.Position;

/** A node of a derivation, or of an account of why there is none. */
public sealed interface Step {
  /** A fact of the input. */
  record Given(Fact fact) implements Step {}

  /** A fact that a rule derives from some premises. */
  record Derived(Fact fact, Position rule, List<Step> premises) implements Step {}

  /** A fact whose derivation is left out: it has been shown, or else it lies too deep. */
  record Abridged(Fact fact, boolean shown) implements Step {}

  /** The rounds of a linear recursion in the order of derivation, each using the one before. */
  record Rounds(List<Step> rounds) implements Step {}

  /** Some rounds in the middle of a long recursion. */
  record Omitted(int rounds) implements Step {}

  /** A test of values, or an aggregate. */
  record Condition(String text, boolean holds) implements Step {}

  /** No fact fits a pattern. Each attempt is that of one rule that might have derived one. */
  record Missing(Fact pattern, List<Attempt> attempts) implements Step {}

  /**
   * How far a rule gets.
   *
   * @param met how many of its conditions can be met together, in the order written
   * @param obstacle what stops the next: a missing fact, a false condition, or a negated fact
   */
  record Attempt(Position rule, int met, Step obstacle) {}
}
