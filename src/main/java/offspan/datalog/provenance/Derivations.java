package offspan.datalog.provenance;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Program;

/** Finds a derivation of a fact that holds, from the fact back to the input. */
final class Derivations {
  /** Of a long recursion, this many rounds are shown at each end. */
  private static final int END_ROUNDS = 12;

  private final Program program;
  private final Solutions solutions;
  private final Map<List<Fact>, Recursion> recursions = new HashMap<>();
  private final Set<Fact> shown = new HashSet<>();

  Derivations(Program program, Solutions solutions) {
    this.program = program;
    this.solutions = solutions;
  }

  /** Goes at most {@code depth} rules down. */
  Step of(Fact fact, int depth) throws SQLException {
    if (program.clausesOf(fact.relation()).isEmpty()) {
      return new Step.Given(fact);
    } else if (shown.contains(fact) || depth == 0) {
      return new Step.Abridged(fact, shown.contains(fact));
    }
    List<Fact> chain = chainTo(fact);
    if (chain.size() == 1) {
      return round(fact, List.of(), depth);
    }
    List<Step> rounds = new ArrayList<>();
    for (int i = 0; i < chain.size(); i++) {
      if (i < END_ROUNDS || i >= chain.size() - END_ROUNDS) {
        rounds.add(round(chain.get(i), chain.subList(Math.max(0, i - 1), i), depth));
      } else if (i == END_ROUNDS) {
        rounds.add(new Step.Omitted(chain.size() - 2 * END_ROUNDS));
      }
    }
    return new Step.Rounds(rounds);
  }

  /** The facts that lead to one, as long as each uses a single other of its stratum. */
  private List<Fact> chainTo(Fact fact) throws SQLException {
    List<Fact> chain = new ArrayList<>(List.of(fact));
    List<String> stratum = program.strata().of(fact.relation());
    while (isRecursive(stratum)) {
      List<Fact> before =
          instanceOf(chain.get(chain.size() - 1))
              .map(instance -> instance.premisesIn(stratum))
              .orElse(List.of());
      if (before.size() != 1 || shown.contains(before.get(0))) {
        break;
      }
      chain.add(before.get(0));
    }
    Collections.reverse(chain);
    return chain;
  }

  private Step round(Fact fact, List<Fact> previous, int depth) throws SQLException {
    Optional<Instance> instance = instanceOf(fact);
    if (instance.isEmpty()) {
      return new Step.Given(fact);
    }
    Clause clause = instance.get().clause();
    Map<String, Object> bindings = instance.get().bindings();
    if (!clause.body().isEmpty()) {
      shown.add(fact);
    }
    List<Step> premises = new ArrayList<>();
    for (Goal goal : clause.body()) {
      if (goal instanceof Goal.Lookup lookup) {
        Fact premise = Fact.of(lookup.atom(), bindings);
        if (lookup.atom().negated()) {
          premises.add(new Step.Missing(premise, List.of()));
        } else if (!previous.contains(premise)) {
          Fact whole = premise.isPattern() ? solutions.find(premise).orElseThrow() : premise;
          premises.add(of(whole, depth - 1));
        }
      } else if (!Conditions.isPlumbing(goal)) {
        premises.add(new Step.Condition(Conditions.spell(goal, bindings), true));
      }
    }
    return new Step.Derived(fact, clause.head().at(), premises);
  }

  /** None for a fact of the input. */
  private Optional<Instance> instanceOf(Fact fact) throws SQLException {
    if (isRecursive(program.strata().of(fact.relation()))) {
      List<Fact> part = Recursion.partOf(program, fact);
      Recursion recursion = recursions.get(part);
      if (recursion == null) {
        recursion = new Recursion(program, solutions, part);
        recursions.put(part, recursion);
      }
      return recursion.instanceOf(fact);
    } else if (solutions.findGiven(fact).isPresent()) {
      return Optional.empty();
    }
    for (Clause clause : program.clausesOf(fact.relation())) {
      Optional<List<Goal>> goals = Solutions.fitting(clause, fact);
      if (goals.isPresent() && solutions.mayFire(clause)) {
        goals.get().addAll(clause.body());
        Optional<Map<String, Object>> bindings = solutions.first(clause, goals.get());
        if (bindings.isPresent()) {
          return Optional.of(new Instance(clause, bindings.get()));
        }
      }
    }
    throw new IllegalStateException("no rule derives " + fact);
  }

  private boolean isRecursive(List<String> stratum) {
    return program.clausesOf(stratum.get(0)).stream()
        .flatMap(clause -> Goal.positiveAtoms(clause.body()).stream())
        .anyMatch(atom -> stratum.contains(atom.relation()));
  }
}
