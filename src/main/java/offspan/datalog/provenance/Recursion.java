package offspan.datalog.provenance;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.datalog.ColumnType;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Term;

/**
 * For each fact of some recursive relations, the instance that derives it in the fewest rounds. Any
 * other might lead in a circle. The evaluation keeps no rounds, so they are replayed here.
 */
final class Recursion {
  private record Candidate(Fact head, Instance instance) {}

  private final List<String> stratum;
  private final Map<Fact, List<Candidate>> waiting = new HashMap<>();
  private final Map<Fact, Instance> earliest = new HashMap<>();
  private final Set<Fact> known = new HashSet<>();
  private final Deque<Fact> news = new ArrayDeque<>();

  /** Replays the part of a stratum that {@link #partOf} has described. */
  Recursion(Program program, Solutions solutions, List<Fact> part) throws SQLException {
    stratum = part.stream().map(Fact::relation).toList();
    for (Fact pattern : part) {
      solutions.forEachGiven(pattern, this::learn);
    }
    for (Fact pattern : part) {
      for (Clause clause : program.clausesOf(pattern.relation())) {
        ground(withNamedWildcards(clause, program), pattern, solutions);
      }
    }
    while (!news.isEmpty()) {
      for (Candidate candidate : waiting.getOrDefault(news.remove(), List.of())) {
        if (known.containsAll(candidate.instance.premisesIn(stratum))) {
          accept(candidate);
        }
      }
    }
    waiting.clear();
  }

  /**
   * Patterns for all the facts of its stratum that a fact may rest on. They fix each column that
   * the recursion hands on unchanged, such as the start of a path.
   */
  static List<Fact> partOf(Program program, Fact fact) {
    List<String> stratum = program.strata().of(fact.relation());
    List<Fact> patterns = new ArrayList<>();
    for (String relation : stratum) {
      int arity = program.relation(relation).columns().size();
      List<Object> values = new ArrayList<>(Collections.nCopies(arity, Fact.Any.VALUE));
      for (int column = 0; stratum.size() == 1 && column < arity; column++) {
        if (handsOn(program.clausesOf(relation), column)) {
          values.set(column, fact.values().get(column));
        }
      }
      patterns.add(new Fact(relation, values));
    }
    return patterns;
  }

  /** None for a fact of the input. */
  Optional<Instance> instanceOf(Fact fact) {
    return Optional.ofNullable(earliest.get(fact));
  }

  private static boolean handsOn(List<Clause> clauses, int column) {
    for (Clause clause : clauses) {
      for (Atom atom : Goal.positiveAtoms(clause.body())) {
        if (atom.relation().equals(clause.head().relation())
            && !(atom.terms().get(column) instanceof Term.Variable used
                && clause.head().terms().get(column) instanceof Term.Variable derived
                && used.name().equals(derived.name()))) {
          return false;
        }
      }
    }
    return true;
  }

  private void ground(Clause clause, Fact pattern, Solutions solutions) throws SQLException {
    Optional<List<Goal>> goals = Solutions.fitting(clause, pattern);
    if (goals.isEmpty()) {
      return;
    }
    goals.get().addAll(clause.body());
    int arity = clause.head().terms().size();
    List<Term> outputs = new ArrayList<>(clause.head().terms());
    Set<String> listed =
        new HashSet<>(
            Term.variables(outputs.stream().filter(Term.Variable.class::isInstance).toList()));
    for (Term term : Term.parts(Goal.termsOf(clause.body()))) {
      if (term instanceof Term.Variable variable && listed.add(variable.name())) {
        outputs.add(term);
      }
    }
    solutions.forEach(
        clause,
        goals.get(),
        outputs,
        row -> {
          Candidate candidate =
              new Candidate(
                  new Fact(pattern.relation(), row.subList(0, arity)),
                  new Instance(clause, Solutions.bind(outputs, row)));
          List<Fact> premises = candidate.instance.premisesIn(stratum);
          if (premises.isEmpty()) {
            accept(candidate);
          }
          premises.forEach(
              each -> waiting.computeIfAbsent(each, unused -> new ArrayList<>(1)).add(candidate));
        });
  }

  private void accept(Candidate candidate) {
    if (learn(candidate.head)) {
      earliest.put(candidate.head, candidate.instance);
    }
  }

  private boolean learn(Fact fact) {
    return known.add(fact) && news.add(fact);
  }

  /** So that an instance says which very fact of the stratum it uses. */
  private Clause withNamedWildcards(Clause clause, Program program) {
    Map<String, ColumnType> types = new HashMap<>(clause.variables());
    List<Goal> body = new ArrayList<>();
    for (Goal goal : clause.body()) {
      if (goal instanceof Goal.Lookup lookup && stratum.contains(lookup.atom().relation())) {
        List<Term> terms = new ArrayList<>(goal.terms());
        for (int i = 0; i < terms.size(); i++) {
          if (terms.get(i) instanceof Term.Wildcard wildcard) {
            String name = "_#wildcard" + types.size();
            types.put(name, program.relation(lookup.atom().relation()).types().get(i));
            terms.set(i, new Term.Variable(name, wildcard.at()));
          }
        }
        body.add(new Goal.Lookup(lookup.atom().with(terms)));
      } else {
        body.add(goal);
      }
    }
    return new Clause(clause.head(), body, types);
  }
}
