package offspan.datalog.check;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import offspan.base.OffspanException;
import offspan.datalog.ColumnType;
import offspan.datalog.Relation;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.SyntaxTree.Name;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Cast;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/** Follows the values through a rule: each variable must get one, and keep to its type. */
final class ClauseChecker {
  private final Clause clause;
  private final Map<String, Relation> relations;

  private final List<Cast> casts;

  private ClauseChecker(Clause clause, List<Cast> casts, Map<String, Relation> relations) {
    this.clause = clause;
    this.casts = casts;
    this.relations = relations;
  }

  static Clause check(Rule rule, Map<String, Relation> relations, Types types) {
    Flattener flattener = new Flattener();
    Clause clause = flattener.flatten(rule);
    ClauseChecker checker = new ClauseChecker(clause, flattener.casts(), relations);
    checker.body(clause.body(), List.of(), clause.head().terms());
    checker.atom(clause.head());
    for (Cast cast : flattener.casts()) {
      if (types.named(new Name(cast.type(), cast.at())).primitive()
          != checker.term(cast.operand())) {
        throw reinterpreted(cast);
      }
    }
    return clause;
  }

  private void body(List<Goal> goals, List<Term> given, List<Term> outputs) {
    Set<String> bound = new HashSet<>(Term.variables(given));
    for (Goal goal : Schedule.order(goals, bound)) {
      goal(goal, bound);
      bound.addAll(Term.variables(goal.terms()));
    }
    List<Term> used = Goal.termsOf(goals);
    used.addAll(outputs);
    Variable unnamed = null;
    for (Term part : Term.parts(used)) {
      if (part instanceof Variable variable && !bound.contains(variable.name())) {
        if (!Flattener.writtenName(variable.name()).isEmpty()) {
          throw ungrounded(variable);
        }
        unnamed = variable;
      }
    }
    if (unnamed != null) {
      throw unnamed.at().error("this value depends on itself");
    }
  }

  private static OffspanException reinterpreted(Cast cast) {
    return cast.at().unsupported("a cast between number and symbol");
  }

  private static OffspanException ungrounded(Variable variable) {
    String name = Flattener.writtenName(variable.name());
    if (variable.name().contains("#inline")) {
      return variable
          .at()
          .unsupported("this use of an inline relation, which leaves " + name + " ungrounded");
    }
    return variable
        .at()
        .error(
            name.equals("_")
                ? "_ cannot stand here: nothing gives it a value"
                : "the variable "
                    + name
                    + " is ungrounded: no positive atom or equality gives it a value");
  }

  private void goal(Goal goal, Set<String> bound) {
    if (goal instanceof Goal.Lookup lookup) {
      atom(lookup.atom());
    } else if (goal instanceof Goal.Compare compare) {
      Constraint constraint = compare.constraint();
      Variable binds = compare.binds(bound);
      if (binds != null) {
        expect(binds, term(compare.opposite(binds)));
      } else if (constraint.operator().needsSymbols()) {
        expect(constraint.left(), ColumnType.SYMBOL);
        expect(constraint.right(), ColumnType.SYMBOL);
      } else {
        expect(constraint.right(), term(constraint.left()));
      }
    } else if (goal instanceof Goal.Reduce reduce) {
      body(reduce.body(), reduce.keys(), List.of(reduce.target()));
      refuseCapturedKeys(reduce);
      expect(reduce.target(), ColumnType.NUMBER);
      expect(reduce.result(), ColumnType.NUMBER);
    } else {
      goal.terms().forEach(term -> expect(term, ColumnType.NUMBER));
    }
  }

  /**
   * In {@code max v : { a(k, y), v = y + k }} Soufflé puts the sum in the place of {@code v}, which
   * silently cuts {@code k} off from the enclosing rule. Nobody means that.
   */
  private static void refuseCapturedKeys(Goal.Reduce reduce) {
    Set<String> scanned = new HashSet<>();
    for (Atom atom : Goal.positiveAtoms(reduce.body())) {
      scanned.addAll(Term.variables(atom.terms()));
    }
    Set<String> inTarget = new HashSet<>(Term.variables(List.of(reduce.target())));
    for (int pass = 0; pass < reduce.body().size(); pass++) {
      for (Goal goal : reduce.body()) {
        if (goal instanceof Goal.Compare compare
            && compare.constraint().operator() == Operator.EQUAL) {
          for (Term side : goal.terms()) {
            if (side instanceof Variable alias
                && inTarget.contains(alias.name())
                && !scanned.contains(alias.name())) {
              inTarget.addAll(Term.variables(goal.terms()));
            }
          }
        }
      }
    }
    for (String key : Term.variables(reduce.keys())) {
      if (inTarget.contains(key) && scanned.contains(key)) {
        throw reduce
            .result()
            .at()
            .unsupported(
                "a target computed from the aggregate's key " + Flattener.writtenName(key));
      }
    }
  }

  private void atom(Atom atom) {
    List<Relation.Column> columns =
        Objects.requireNonNull(relations.get(atom.relation())).columns();
    for (int i = 0; i < columns.size(); i++) {
      if (!(atom.terms().get(i) instanceof Wildcard)) {
        expect(atom.terms().get(i), columns.get(i).type());
      }
    }
  }

  /** Checks a term's type. A variable that has none yet takes this one. */
  private void expect(Term term, ColumnType expected) {
    if (term instanceof Variable variable) {
      clause.variables().putIfAbsent(variable.name(), expected);
    }
    ColumnType found = term(term);
    if (found != expected) {
      for (Cast cast : casts) {
        if (cast.operand().equals(term) && cast.type().equals(expected.keyword())) {
          throw reinterpreted(cast);
        }
      }
      throw term.at()
          .error("expected a " + expected.keyword() + ", but this is a " + found.keyword());
    }
  }

  private ColumnType term(Term term) {
    if (term instanceof Call call) {
      for (int i = 0; i < call.operands().size(); i++) {
        ColumnType first = clause.typeOf(call.operands().get(0));
        expect(call.operands().get(i), call.functor().parameter(i, first));
      }
    }
    return clause.typeOf(term);
  }
}
