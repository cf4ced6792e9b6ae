package offspan.datalog.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Cast;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/** Copies rules without aggregates to the places where their relations are used. */
final class Instances {
  private final String suffix;
  private int copies;

  /** The variables that are local to a copy get this suffix, and a number. */
  Instances(String suffix) {
    this.suffix = suffix;
  }

  /** The body of a definition, with the arguments of its use in place of those of its head. */
  List<Literal> of(Rule definition, Atom use) {
    Map<String, Term> values = new HashMap<>();
    List<Literal> body = new ArrayList<>();
    List<Integer> unmatched = new ArrayList<>();
    for (int i = 0; i < use.terms().size(); i++) {
      Term argument = use.terms().get(i);
      if (!(argument instanceof Wildcard)
          && !(definition.head().terms().get(i) instanceof Variable parameter
              && values.putIfAbsent(parameter.name(), argument) == null)) {
        unmatched.add(i);
      }
    }
    for (int i : unmatched) {
      Term parameter = substitute(definition.head().terms().get(i), values);
      body.add(new Constraint(Operator.EQUAL, use.terms().get(i), parameter));
    }
    for (Literal literal : definition.body()) {
      body.add(literal.with(substitute(literal.terms(), values)));
    }
    return body;
  }

  private List<Term> substitute(List<Term> terms, Map<String, Term> values) {
    return terms.stream().map(term -> substitute(term, values)).toList();
  }

  private Term substitute(Term term, Map<String, Term> values) {
    if (term instanceof Variable variable) {
      return values.computeIfAbsent(
          variable.name(), name -> new Variable(name + suffix + copies++, term.at()));
    } else if (term instanceof Call call) {
      return new Call(call.functor(), substitute(call.operands(), values), call.at());
    } else if (term instanceof Cast cast) {
      return new Cast(substitute(cast.operand(), values), cast.type(), cast.at());
    }
    return term;
  }
}
