package offspan.datalog.slips;

import java.util.ArrayList;
import java.util.List;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.WrittenRule;

/**
 * A symbol that the body of a rule looks for in a column: as an argument of {@code atom}, or by
 * comparing it with a variable that is one.
 *
 * @param negated whether the rule asks for its absence
 */
public record SymbolUse(Text symbol, Atom atom, int index, boolean negated) {
  public Column column() {
    return new Column(atom.relation(), index);
  }

  /** Those of a rule, with repetitions if its alternatives share a literal. */
  public static List<SymbolUse> in(WrittenRule rule) {
    List<SymbolUse> uses = new ArrayList<>();
    rule.heads().forEach(head -> addAggregates(head.atom().terms(), uses));
    rule.body().bodies().forEach(body -> add(body, uses));
    return uses;
  }

  private static void add(List<Literal> body, List<SymbolUse> uses) {
    for (Literal literal : body) {
      List<Term> terms = literal.terms();
      for (int index = 0; index < terms.size(); index++) {
        if (terms.get(index) instanceof Text symbol) {
          if (literal instanceof Atom atom) {
            uses.add(new SymbolUse(symbol, atom, index, atom.negated()));
          } else if (terms.get(1 - index) instanceof Variable variable) {
            addComparison(symbol, ((Constraint) literal).operator(), variable, body, uses);
          }
        }
      }
      addAggregates(terms, uses);
    }
  }

  private static void addComparison(
      Text symbol, Operator operator, Variable variable, List<Literal> body, List<SymbolUse> uses) {
    if (operator != Operator.EQUAL && operator != Operator.UNEQUAL) {
      return;
    }
    for (Literal literal : body) {
      if (literal instanceof Atom atom && !atom.negated()) {
        for (int index = 0; index < atom.terms().size(); index++) {
          if (atom.terms().get(index) instanceof Variable other
              && other.name().equals(variable.name())) {
            uses.add(new SymbolUse(symbol, atom, index, operator == Operator.UNEQUAL));
          }
        }
      }
    }
  }

  private static void addAggregates(List<Term> terms, List<SymbolUse> uses) {
    for (Term part : Term.parts(terms)) {
      if (part instanceof Aggregate aggregate) {
        add(aggregate.body(), uses);
        addAggregates(List.of(aggregate.target()), uses);
      }
    }
  }
}
