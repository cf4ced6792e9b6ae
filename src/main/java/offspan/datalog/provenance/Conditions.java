package offspan.datalog.provenance;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import offspan.datalog.check.Flattener;
import offspan.datalog.check.Goal;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Term;

/** Spells the goals that look up no fact, together with their values. */
final class Conditions {
  private Conditions() {}

  /** Whether it only gives a variable its value, which the facts around it show. */
  static boolean isPlumbing(Goal goal) {
    return goal instanceof Goal.Compare compare
        && compare.constraint().operator() == Operator.EQUAL
        && goal.terms().stream().noneMatch(Term.Call.class::isInstance);
  }

  static String spell(Goal goal, Map<String, Object> bindings) {
    Function<Term, String> value = term -> Fact.spell(Fact.valueOf(term, bindings));
    if (goal instanceof Goal.Compare compare) {
      String written = constraint(compare.constraint(), term -> written(term, bindings));
      String valued = constraint(compare.constraint(), value);
      return written.equals(valued) ? written : written + ", that is " + valued;
    }
    Object result = Fact.valueOf(goal.terms().get(0), bindings);
    String outcome = result == Fact.Any.VALUE ? " has a value" : " gives " + result;
    if (goal instanceof Goal.Reduce reduce) {
      String atoms =
          Goal.positiveAtoms(reduce.body()).stream()
              .map(atom -> call(atom.relation(), atom.terms(), value))
              .collect(Collectors.joining(", "));
      return reduce.aggregator().name().toLowerCase(Locale.ROOT) + " over " + atoms + outcome;
    }
    return call("range", goal.terms().subList(1, goal.terms().size()), value) + outcome;
  }

  private static String written(Term term, Map<String, Object> bindings) {
    String name = term instanceof Term.Variable each ? Flattener.writtenName(each.name()) : "";
    return name.isEmpty() ? Fact.spell(Fact.valueOf(term, bindings)) : name;
  }

  private static String constraint(Constraint constraint, Function<Term, String> leaf) {
    String form =
        switch (constraint.operator()) {
          case EQUAL -> "%s = %s";
          case UNEQUAL -> "%s != %s";
          case LESS -> "%s < %s";
          case AT_LEAST -> "%s >= %s";
          case GREATER -> "%s > %s";
          case AT_MOST -> "%s <= %s";
          case MATCHES -> "match(%s, %s)";
          case MISMATCHES -> "!match(%s, %s)";
          case CONTAINS -> "contains(%s, %s)";
          case LACKS -> "!contains(%s, %s)";
        };
    return form.formatted(term(constraint.left(), leaf), term(constraint.right(), leaf));
  }

  private static String term(Term term, Function<Term, String> leaf) {
    if (!(term instanceof Term.Call call)) {
      return leaf.apply(term);
    }
    String functor = call.functor().spelling();
    if (Character.isLetter(functor.charAt(0))) {
      return call(functor, call.operands(), leaf);
    }
    return call.operands().stream()
        .map(each -> each instanceof Term.Call ? "(" + term(each, leaf) + ")" : leaf.apply(each))
        .collect(Collectors.joining(" " + functor + " "));
  }

  private static String call(String name, List<Term> terms, Function<Term, String> leaf) {
    return terms.stream()
        .map(each -> term(each, leaf))
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
