package offspan.datalog.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregator;
import offspan.datalog.syntax.Term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One condition of a flat clause. Its terms hold no cast, aggregate or range, and the arguments of
 * its atoms are variables, constants and wildcards.
 */
public sealed interface Goal {
  /** The terms that it reads or binds, apart from those local to an aggregate. */
  List<Term> terms();

  /** Looks for rows of a relation, or for their absence. */
  record Lookup(Atom atom) implements Goal {
    @Override
    public List<Term> terms() {
      return atom.terms();
    }
  }

  /** Tests a constraint, or binds one side of an equality to the other. */
  record Compare(Constraint constraint) implements Goal {
    @Override
    public List<Term> terms() {
      return constraint.terms();
    }

    /** The variable that this gives a value to when only {@code bound} have one, if any. */
    public @Nullable Variable binds(Set<String> bound) {
      for (Term side : terms()) {
        if (constraint.operator() == Operator.EQUAL
            && side instanceof Variable variable
            && !bound.contains(variable.name())
            && bound.containsAll(Term.variables(List.of(opposite(variable))))) {
          return variable;
        }
      }
      return null;
    }

    /** The other side of the equality. */
    public Term opposite(Variable side) {
      return constraint.left() instanceof Variable left && left.name().equals(side.name())
          ? constraint.right()
          : constraint.left();
    }
  }

  /** Binds {@code result} to each number of a range. */
  record Enumerate(Variable result, List<Term> bounds) implements Goal {
    @Override
    public List<Term> terms() {
      return prepend(result, bounds);
    }
  }

  /**
   * Binds {@code result} to an aggregate.
   *
   * @param keys the variables whose values the body takes from the enclosing clause
   */
  record Reduce(
      Variable result, Aggregator aggregator, Term target, List<Term> keys, List<Goal> body)
      implements Goal {
    @Override
    public List<Term> terms() {
      return prepend(result, keys);
    }
  }

  /** The goals, together with those inside their aggregates at any depth. */
  static List<Goal> nested(List<Goal> goals) {
    List<Goal> all = new ArrayList<>(goals);
    for (Goal goal : goals) {
      if (goal instanceof Reduce reduce) {
        all.addAll(nested(reduce.body()));
      }
    }
    return all;
  }

  /** The atoms that must have a row for the goals to hold. */
  static List<Atom> positiveAtoms(List<Goal> goals) {
    List<Atom> atoms = new ArrayList<>();
    for (Goal goal : goals) {
      if (goal instanceof Lookup lookup && !lookup.atom().negated()) {
        atoms.add(lookup.atom());
      }
    }
    return atoms;
  }

  /** The terms of all the goals. */
  static List<Term> termsOf(List<Goal> goals) {
    List<Term> terms = new ArrayList<>();
    for (Goal goal : goals) {
      terms.addAll(goal.terms());
    }
    return terms;
  }

  private static List<Term> prepend(Term first, List<Term> rest) {
    List<Term> terms = new ArrayList<>(rest);
    terms.add(0, first);
    return terms;
  }
}
