package offspan.analysis.why;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import offspan.datalog.provenance.Fact;
import offspan.datalog.provenance.Step;
import offspan.datalog.provenance.StepText;

/** Picks from a derivation the few facts that a programmer wants first, in the rules' own words. */
final class Summary {
  /** The relations that name an edge or a mutex. */
  private static final Set<String> NAMED =
      Set.of(
          "orders",
          "hands_off",
          "observes",
          "barrier_between",
          "awaited",
          "starts_after",
          "held",
          "holds_mutex",
          "waits_for_holder");

  private static final int MOST_FACTS = 12;

  private Summary() {}

  /**
   * The fact that stands in the way of a race, if one does, and the edges and mutexes behind it.
   */
  static List<String> of(Step step, StepText text) {
    Step obstacle = step;
    while (obstacle instanceof Step.Missing missing && !missing.attempts().isEmpty()) {
      obstacle = missing.attempts().get(0).obstacle();
    }
    Step last =
        obstacle instanceof Step.Rounds all ? all.rounds().get(all.rounds().size() - 1) : obstacle;
    if (!(last instanceof Step.Derived derived)) {
      return List.of();
    }
    Set<Fact> named = new LinkedHashSet<>();
    collect(obstacle, named);
    List<String> lines =
        new ArrayList<>(List.of("What rules it out: " + text.sentence(derived.fact())));
    named.stream().limit(MOST_FACTS).forEach(fact -> lines.add("  " + text.sentence(fact)));
    if (named.size() > MOST_FACTS) {
      lines.add("  and " + (named.size() - MOST_FACTS) + " more");
    }
    return lines;
  }

  private static void collect(Step step, Set<Fact> named) {
    if (step instanceof Step.Rounds rounds) {
      rounds.rounds().forEach(each -> collect(each, named));
    } else if (step instanceof Step.Abridged abridged
        && NAMED.contains(abridged.fact().relation())) {
      named.add(abridged.fact());
    } else if (step instanceof Step.Derived derived) {
      if (NAMED.contains(derived.fact().relation())) {
        named.add(derived.fact());
      } else if (!derived.fact().relation().equals("worth_searching")) {
        // That one rests on any edge at all, which need not be on the path.
        derived.premises().forEach(each -> collect(each, named));
      }
    }
  }
}
