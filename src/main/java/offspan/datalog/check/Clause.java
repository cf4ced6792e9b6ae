package offspan.datalog.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offspan.datalog.ColumnType;
import offspan.datalog.syntax.Functor;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.Term.Variable;

/** A checked rule. Its variables have distinct names in all its aggregates, and a type each. */
public record Clause(Atom head, List<Goal> body, Map<String, ColumnType> variables) {
  /** The type of one of this clause's terms. */
  public ColumnType typeOf(Term term) {
    if (term instanceof Variable variable) {
      return Objects.requireNonNull(variables.get(variable.name()));
    } else if (term instanceof Call call) {
      return call.functor().result(typeOf(call.operands().get(0)));
    }
    return term instanceof Text ? ColumnType.SYMBOL : ColumnType.NUMBER;
  }

  /** Whether the clause computes values of this type, which its relations need not hold. */
  public boolean computes(ColumnType type) {
    List<Term> terms = new ArrayList<>(head.terms());
    for (Goal goal : Goal.nested(body)) {
      if (goal instanceof Goal.Compare compare) {
        if (compare.constraint().operator() == Operator.EQUAL) {
          terms.addAll(goal.terms());
        }
      } else if (!(goal instanceof Goal.Lookup) && type == ColumnType.NUMBER) {
        return true;
      }
    }
    return terms.stream()
        .anyMatch(term -> term instanceof Call call && !picks(call) && typeOf(term) == type);
  }

  /** Whether its value is one of its operands, none of which is computed. */
  private static boolean picks(Call call) {
    return (call.functor() == Functor.MIN || call.functor() == Functor.MAX)
        && call.operands().stream().noneMatch(Call.class::isInstance);
  }
}
