package offspan.analysis.rules;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Program;

/** How the rows of a relation depend on what a check asks the rules. */
public enum Asking {
  /** They follow from the trace alone. */
  NONE,
  /** They are about the pairs that were asked, which a check can keep. */
  PAIRS,
  /**
   * There are none without questions that are not kept: for guards, explanations or {@code
   * concurrent}.
   */
  PASSING;

  private static final Set<String> ABOUT_PAIRS =
      Set.of(
          "candidate",
          "candidate_bytes",
          "iterations_meet",
          "earlier_iteration",
          "later_iteration",
          "lexically_backward",
          "loop_directive",
          "loop_clause",
          "loop_source_line");

  private static final Set<String> NOT_KEPT =
      Set.of("touches", "explained", "same_cell", "saved_local", "neighbours");

  /** What is derived from these inputs depends on which pairs are asked. */
  public static final Set<String> QUESTIONS =
      Stream.concat(ABOUT_PAIRS.stream(), NOT_KEPT.stream())
          .collect(Collectors.toUnmodifiableSet());

  /** That of anything which is derived from these relations. */
  public static Asking of(Collection<String> relations, Program program) {
    Set<String> beneath = program.strata().neededBy(relations);
    if (Collections.disjoint(beneath, NOT_KEPT)) {
      return Collections.disjoint(beneath, ABOUT_PAIRS) ? NONE : PAIRS;
    }
    Set<String> lost = fillable(beneath, Set.of(), program);
    lost.removeAll(fillable(beneath, NOT_KEPT, program));
    return Collections.disjoint(relations, lost) ? PAIRS : PASSING;
  }

  /** Those among some relations that can have rows although some inputs are {@code empty}. */
  private static Set<String> fillable(Set<String> relations, Set<String> empty, Program program) {
    Set<String> filled = new HashSet<>();
    Predicate<Clause> fires =
        clause ->
            Goal.positiveAtoms(clause.body()).stream()
                .allMatch(atom -> filled.contains(atom.relation()));
    for (int before = -1; filled.size() > before; ) {
      before = filled.size();
      for (String relation : relations) {
        if ((program.relation(relation).input() && !empty.contains(relation))
            || program.clausesOf(relation).stream().anyMatch(fires)) {
          filled.add(relation);
        }
      }
    }
    return filled;
  }
}
