package offspan.datalog.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.syntax.Functor;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Cast;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/**
 * Flattens a rule into goals, and settles the scope of its variables as Soufflé does.
 *
 * <p>A variable in an aggregate is the enclosing scope's if that scope grounds it, unless the
 * aggregate's target uses it. One that only a {@code min} or {@code max} grounds, but which is used
 * outside, is a witness: it takes its values from the solutions that reach the extremum. All others
 * are local, and are renamed {@code name#number}. Those that we introduce have no name before the
 * {@code #}.
 */
public final class Flattener {
  private final List<Cast> casts = new ArrayList<>();
  private int variables;

  Flattener() {}

  /** The name of a variable as the user wrote it, which is empty for one of ours. */
  public static String writtenName(String variable) {
    return variable.substring(0, variable.indexOf('#'));
  }

  /** The flat form of a rule, with its types yet to be filled in. */
  Clause flatten(Rule rule) {
    Scope scope = new Scope(rule.body(), rule.head().terms(), Map.of(), Set.of());
    scope.addBody(false);
    return new Clause(
        rule.head().with(scope.terms(rule.head().terms())), scope.goals, new HashMap<>());
  }

  /** The casts that flattening removed, each with its flat operand. */
  List<Cast> casts() {
    return casts;
  }

  private Variable fresh(String name, Position at) {
    return new Variable(name + "#" + variables++, at);
  }

  /**
   * Whether solutions that differ only at a wildcard count separately. They do only in an aggregate
   * that is simple enough for Soufflé to take it straight from one relation.
   */
  private static boolean countsWildcards(Aggregate aggregate) {
    if (aggregate.aggregator().picks()) {
      return false;
    }
    List<Term> terms = Grounding.termsOf(aggregate.body());
    terms.add(aggregate.target());
    for (Term part : Term.parts(terms)) {
      if (part instanceof Aggregate
          || (part instanceof Call call && call.functor() == Functor.RANGE)) {
        return false;
      }
    }
    List<Literal> atoms =
        aggregate.body().stream()
            .filter(each -> each instanceof Atom atom && !atom.negated())
            .toList();
    List<String> uses = Term.variables(Grounding.termsOf(atoms));
    return atoms.size() == 1 && new HashSet<>(uses).size() == uses.size();
  }

  /** The body of a rule or of an aggregate. */
  private final class Scope {
    private final List<Literal> body;
    private final List<Term> outputs;
    private final Map<String, String> names;
    private final Set<String> given;
    private final List<Goal> goals = new ArrayList<>();

    Scope(List<Literal> body, List<Term> outputs, Map<String, String> shared, Set<String> given) {
      this.body = body;
      this.outputs = outputs;
      this.names = new HashMap<>(shared);
      this.given = given;
    }

    void addBody(boolean nameWildcards) {
      for (Literal literal : body) {
        if (literal instanceof Atom atom) {
          List<Term> arguments = new ArrayList<>();
          for (Term argument : atom.terms()) {
            boolean stays = argument instanceof Wildcard && (atom.negated() || !nameWildcards);
            arguments.add(stays ? argument : simple(argument));
          }
          goals.add(new Goal.Lookup(atom.with(arguments)));
        } else if (literal instanceof Constraint constraint) {
          goals.add(new Goal.Compare(constraint.with(terms(constraint.terms()))));
        }
      }
    }

    List<Term> terms(List<Term> terms) {
      List<Term> flat = new ArrayList<>();
      for (Term term : terms) {
        flat.add(term(term));
      }
      return flat;
    }

    /** The term as a variable or a constant. */
    private Term simple(Term term) {
      Term flat = term(term);
      if (!(flat instanceof Call)) {
        return flat;
      }
      Variable value = fresh("", term.at());
      equate(value, flat);
      return value;
    }

    private Term term(Term term) {
      if (term instanceof Variable variable) {
        return new Variable(uniqueName(variable.name()), term.at());
      } else if (term instanceof Wildcard) {
        return fresh("_", term.at());
      } else if (term instanceof Cast cast) {
        Term operand = term(cast.operand());
        casts.add(new Cast(operand, cast.type(), cast.at()));
        return operand;
      } else if (term instanceof Aggregate aggregate) {
        return aggregate(aggregate);
      } else if (term instanceof Call call && call.functor() == Functor.RANGE) {
        Variable result = fresh("", term.at());
        List<Term> bounds = call.operands().stream().map(this::simple).toList();
        goals.add(new Goal.Enumerate(result, bounds));
        return result;
      } else if (term instanceof Call call) {
        return new Call(call.functor(), terms(call.operands()), call.at());
      }
      return term;
    }

    private Variable aggregate(Aggregate aggregate) {
      List<Term> target = List.of(aggregate.target());
      Set<String> injected = Grounding.of(body, given, aggregate);
      Term.variables(target).forEach(injected::remove);
      Map<String, String> shared = new HashMap<>();
      injected.forEach(name -> shared.put(name, uniqueName(name)));

      Scope inner = new Scope(aggregate.body(), target, shared, injected);
      inner.addBody(countsWildcards(aggregate));
      Term value = inner.simple(aggregate.target());
      Map<String, Term> keys = new LinkedHashMap<>();
      for (Term part : Term.parts(Goal.termsOf(inner.goals))) {
        if (part instanceof Variable variable && shared.containsValue(variable.name())) {
          keys.putIfAbsent(variable.name(), variable);
        }
      }
      Variable result = fresh("", aggregate.at());
      goals.add(
          new Goal.Reduce(
              result, aggregate.aggregator(), value, List.copyOf(keys.values()), inner.goals));

      Set<String> witnesses = witnesses(aggregate, injected);
      if (!witnesses.isEmpty() && aggregate.aggregator().picks()) {
        witnesses.forEach(name -> shared.put(name, uniqueName(name)));
        Scope again = new Scope(aggregate.body(), target, shared, injected);
        again.addBody(false);
        again.equate(result, again.term(aggregate.target()));
        goals.addAll(again.goals);
      }
      return result;
    }

    private Set<String> witnesses(Aggregate aggregate, Set<String> injected) {
      Set<String> witnesses = new HashSet<>(Term.variables(Grounding.termsOf(body)));
      witnesses.addAll(Term.variables(outputs));
      witnesses.removeAll(Grounding.of(body, given, null));
      Set<String> grounded = Grounding.of(aggregate.body(), injected, null);
      for (Term part : Term.parts(Grounding.termsOf(aggregate.body()))) {
        if (part instanceof Aggregate nested) {
          for (String name : Grounding.of(nested.body(), grounded, null)) {
            if (witnesses.contains(name) && !grounded.contains(name)) {
              throw nested.at().unsupported("a witness from a nested aggregate");
            }
          }
        }
      }
      witnesses.retainAll(grounded);
      return witnesses;
    }

    private void equate(Term left, Term right) {
      goals.add(new Goal.Compare(new Constraint(Operator.EQUAL, left, right)));
    }

    private String uniqueName(String name) {
      return names.computeIfAbsent(name, written -> written + "#" + variables++);
    }
  }
}
