package offspan.datalog.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Cast;
import offspan.datalog.syntax.Term.Variable;
import org.jspecify.annotations.Nullable;

/** Works out which variables of a rule, as it is written, have values. */
final class Grounding {
  private Grounding() {}

  /**
   * The variables that a body grounds, beside those that are {@code given}.
   *
   * @param pending an aggregate whose value is not to be relied on
   */
  static Set<String> of(List<Literal> body, Set<String> given, @Nullable Aggregate pending) {
    Set<String> grounded = new HashSet<>(given);
    int before = -1;
    while (grounded.size() > before) {
      before = grounded.size();
      for (Literal literal : body) {
        if (literal instanceof Atom atom && !atom.negated()) {
          for (Term term : atom.terms()) {
            ground(term, grounded);
          }
        } else if (literal instanceof Constraint equality
            && equality.operator() == Operator.EQUAL) {
          if (isKnown(equality.left(), grounded, pending)) {
            ground(equality.right(), grounded);
          } else if (isKnown(equality.right(), grounded, pending)) {
            ground(equality.left(), grounded);
          }
        }
      }
    }
    return grounded;
  }

  /** The terms of all the literals. */
  static List<Term> termsOf(List<Literal> body) {
    List<Term> terms = new ArrayList<>();
    for (Literal literal : body) {
      terms.addAll(literal.terms());
    }
    return terms;
  }

  static boolean hasAggregate(Rule rule) {
    List<Term> terms = termsOf(rule.body());
    terms.addAll(rule.head().terms());
    return Term.parts(terms).stream().anyMatch(Aggregate.class::isInstance);
  }

  private static void ground(Term term, Set<String> grounded) {
    if (term instanceof Variable variable) {
      grounded.add(variable.name());
    } else if (term instanceof Cast cast) {
      ground(cast.operand(), grounded);
    }
  }

  private static boolean isKnown(Term term, Set<String> grounded, @Nullable Aggregate pending) {
    List<Term> terms = List.of(term);
    for (Term part : Term.parts(terms)) {
      if (pending != null
          && part instanceof Aggregate
          && part.at().offset() == pending.at().offset()) {
        return false;
      }
    }
    return grounded.containsAll(Term.variables(terms));
  }
}
