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
  private static final Set<String> TELLING =
      Set.of(
          "orders", "hands_off", "observes", "barrier_between", "awaited", "starts_after", "held");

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
    Set<Fact> telling = new LinkedHashSet<>();
    collect(obstacle, telling);
    List<String> lines =
        new ArrayList<>(List.of("What rules it out: " + text.sentence(derived.fact())));
    telling.stream().limit(MOST_FACTS).forEach(fact -> lines.add("  " + text.sentence(fact)));
    if (telling.size() > MOST_FACTS) {
      lines.add("  and " + (telling.size() - MOST_FACTS) + " more");
    }
    return lines;
  }

  private static void collect(Step step, Set<Fact> telling) {
    if (step instanceof Step.Rounds rounds) {
      rounds.rounds().forEach(each -> collect(each, telling));
    } else if (step instanceof Step.Abridged abridged
        && TELLING.contains(abridged.fact().relation())) {
      telling.add(abridged.fact());
    } else if (step instanceof Step.Derived derived) {
      if (TELLING.contains(derived.fact().relation())) {
        telling.add(derived.fact());
      } else if (!derived.fact().relation().equals("worth_searching")) {
        // That one rests on any edge at all, which need not be on the path.
        derived.premises().forEach(each -> collect(each, telling));
      }
    }
  }
}
