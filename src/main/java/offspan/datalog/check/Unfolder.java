package offspan.datalog.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.syntax.Alternatives;
import offspan.datalog.syntax.Functor;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/**
 * Puts the rules of {@code inline} relations in the place of their uses, wherever that cannot
 * change a result. These relations have a finite table, so they keep their rules for all other
 * uses; the table is computed only if one of those asks for it.
 */
final class Unfolder {
  private static final int MAX_ALTERNATIVES = 64;

  private final Map<String, List<Rule>> definitions = new HashMap<>();
  private final Instances instances = new Instances("#unfolded");

  private Unfolder(List<Rule> rules, Set<String> inline) {
    for (Rule rule : rules) {
      if (inline.contains(rule.head().relation())) {
        definitions.computeIfAbsent(rule.head().relation(), name -> new ArrayList<>()).add(rule);
      }
    }
    definitions.values().removeIf(all -> !all.stream().allMatch(Unfolder::isMovable));
    definitions.keySet().stream().filter(this::isRecursive).toList().forEach(definitions::remove);
  }

  /** The rules, which have passed every check, with those uses unfolded. */
  static List<Rule> unfold(List<Rule> rules, Set<String> inline) {
    Unfolder unfolder = new Unfolder(rules, inline);
    List<Rule> unfolded = new ArrayList<>();
    for (Rule rule : rules) {
      unfolder
          .body(rule.body())
          .bodies()
          .forEach(body -> unfolded.add(new Rule(rule.head(), body)));
    }
    return unfolded;
  }

  /** An aggregate would change its scope, and a partial function the rows that it meets. */
  private static boolean isMovable(Rule rule) {
    List<Term> terms = Grounding.termsOf(rule.body());
    terms.addAll(rule.head().terms());
    return !Grounding.hasAggregate(rule)
        && Term.parts(terms).stream()
            .noneMatch(part -> part instanceof Call call && Schedule.isPartial(call));
  }

  private boolean isRecursive(String relation) {
    Set<String> reached = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(relation));
    while (!waiting.isEmpty()) {
      for (Rule rule : definitions.getOrDefault(waiting.pop(), List.of())) {
        for (Literal literal : rule.body()) {
          if (literal instanceof Atom atom && reached.add(atom.relation())) {
            waiting.add(atom.relation());
          }
        }
      }
    }
    return reached.contains(relation);
  }

  private Alternatives body(List<Literal> body) {
    Alternatives all = Alternatives.ALWAYS;
    for (Literal literal : body) {
      Alternatives kept = Alternatives.of(literal);
      Alternatives any = literal instanceof Atom atom && canUnfold(atom) ? use(atom) : kept;
      boolean fits = all.bodies().size() * any.bodies().size() <= MAX_ALTERNATIVES;
      all = all.and(fits ? any : kept);
    }
    return all;
  }

  private Alternatives use(Atom atom) {
    Alternatives result = atom.negated() ? Alternatives.ALWAYS : Alternatives.NEVER;
    for (Rule definition : definitions.getOrDefault(atom.relation(), List.of())) {
      List<Literal> instance = instances.of(definition, atom);
      if (atom.negated()) {
        Alternatives fails = Alternatives.NEVER;
        for (Literal literal : instance) {
          fails = fails.or(body(List.of(literal.negate())));
        }
        result = result.and(fails);
      } else {
        result = result.or(body(instance));
      }
      if (result.bodies().size() > MAX_ALTERNATIVES) {
        return Alternatives.of(atom);
      }
    }
    return result;
  }

  private boolean canUnfold(Atom use) {
    List<Rule> definition = definitions.get(use.relation());
    if (definition == null || !hasOneValueEach(use.terms())) {
      return false;
    }
    return !use.negated()
        || (use.terms().stream().noneMatch(Wildcard.class::isInstance)
            && definition.stream().allMatch(Unfolder::isTestOfItsHead));
  }

  /** Whether the terms may be written several times over. */
  private static boolean hasOneValueEach(List<Term> terms) {
    return Term.parts(terms).stream()
        .noneMatch(
            part ->
                part instanceof Aggregate
                    || (part instanceof Call call
                        && (call.functor() == Functor.RANGE || Schedule.isPartial(call))));
  }

  /** Whether the rule fails for a row just when the opposite of one of its literals holds. */
  private static boolean isTestOfItsHead(Rule rule) {
    List<Term> parameters =
        rule.head().terms().stream().filter(Variable.class::isInstance).toList();
    List<Term> terms = Grounding.termsOf(rule.body());
    terms.addAll(rule.head().terms());
    return Term.variables(parameters).containsAll(Term.variables(terms))
        && hasOneValueEach(terms)
        && rule.body().stream().allMatch(Unfolder::hasOpposite);
  }

  /** With a malformed pattern, both {@code match} and its negation are false. */
  private static boolean hasOpposite(Literal literal) {
    return !(literal instanceof Constraint test)
        || (test.operator() != Operator.MATCHES
            && test.operator() != Operator.MISMATCHES
            && test.terms().stream().noneMatch(Wildcard.class::isInstance));
  }
}
