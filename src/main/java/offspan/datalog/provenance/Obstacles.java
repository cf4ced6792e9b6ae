package offspan.datalog.provenance;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Flattener;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Program;
import offspan.datalog.check.Schedule;
import offspan.datalog.syntax.Term;

/** Finds what keeps each rule from deriving a fact: the first of its conditions that fails. */
final class Obstacles {
  /** Rules that count upwards have no end of missing premises. */
  private static final int MOST_PATTERNS = 200;

  private final Program program;
  private final Solutions solutions;
  private final Set<Fact> visited = new HashSet<>();

  Obstacles(Program program, Solutions solutions) {
    this.program = program;
    this.solutions = solutions;
  }

  /** A negated fact that stands in the way is left {@link Step.Abridged}. */
  Step.Missing of(Fact pattern) throws SQLException {
    List<Step.Attempt> attempts = new ArrayList<>();
    if (visited.size() < MOST_PATTERNS && visited.add(pattern)) {
      for (Clause clause : program.clausesOf(pattern.relation())) {
        Optional<List<Goal>> equalities = Solutions.fitting(clause, pattern);
        if (equalities.isPresent()) {
          attempts.add(attempt(clause, equalities.get()));
        }
      }
    }
    return new Step.Missing(pattern, attempts);
  }

  /** Of the attempts at each missing fact, keeps the one that came closest. */
  static Step closest(Step step) {
    if (!(step instanceof Step.Missing missing)) {
      return step;
    }
    return new Step.Missing(
        missing.pattern(),
        missing.attempts().stream()
            .map(each -> new Step.Attempt(each.rule(), each.met(), closest(each.obstacle())))
            .max(Comparator.comparing(Obstacles::endsInAFact).thenComparing(Obstacles::progress))
            .stream()
            .toList());
  }

  private static boolean endsInAFact(Step.Attempt attempt) {
    return attempt.obstacle() instanceof Step.Missing missing
        ? missing.attempts().stream().anyMatch(Obstacles::endsInAFact)
        : attempt.obstacle() instanceof Step.Abridged;
  }

  private static int progress(Step.Attempt attempt) {
    return attempt.met()
        + (attempt.obstacle() instanceof Step.Missing missing
            ? missing.attempts().stream().mapToInt(Obstacles::progress).sum()
            : 0);
  }

  private Step.Attempt attempt(Clause clause, List<Goal> equalities) throws SQLException {
    List<Goal> waiting = new ArrayList<>(equalities);
    waiting.addAll(clause.body());
    List<Goal> tried = new ArrayList<>();
    Map<String, Object> bindings = Map.of();
    while (!waiting.isEmpty()) {
      Goal goal = next(waiting, bindings.keySet());
      waiting.remove(goal);
      tried.add(goal);
      Optional<Map<String, Object>> solution = solutions.first(clause, tried);
      if (solution.isEmpty()) {
        int met = (int) tried.stream().filter(each -> !equalities.contains(each)).count() - 1;
        return new Step.Attempt(clause.head().at(), met, obstacle(goal, bindings));
      }
      bindings = solution.get();
    }
    throw new IllegalStateException("the rule at " + clause.head().at() + " is not held up");
  }

  /** The first goal, as written, whose variables have the values that it needs. */
  private static Goal next(List<Goal> waiting, Set<String> bound) {
    return waiting.stream()
        .filter(goal -> !Schedule.order(List.of(goal), bound).isEmpty())
        .min(Comparator.comparing(Schedule::mayFail))
        .orElseThrow();
  }

  private Step obstacle(Goal goal, Map<String, Object> bindings) throws SQLException {
    if (!(goal instanceof Goal.Lookup lookup)) {
      return new Step.Condition(Conditions.spell(goal, bindings), false);
    }
    Fact pattern = Fact.of(lookup.atom(), bindings);
    Optional<Fact> fact = solutions.find(pattern);
    if (fact.isEmpty()) {
      return of(pattern);
    } else if (lookup.atom().negated()) {
      return new Step.Abridged(fact.get(), false);
    }
    // Rows fit the pattern, so the atom must repeat a variable that they give different values.
    List<String> names = Term.variables(goal.terms()).stream().map(Flattener::writtenName).toList();
    return new Step.Condition(
        "a row of " + pattern.relation() + " fits the variables " + String.join(", ", names),
        false);
  }
}
