package offspan.datalog.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import offspan.datalog.Relation;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Numeral;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/**
 * The magic-set transformation, for {@code .pragma "magic-transform"}. An atom with constants reads
 * private copies of its relations, which derive only what those constants ask for.
 *
 * <p>Each such atom has copies of its own, and their negations read the original relations, so that
 * the program stays stratified.
 */
final class MagicSets {
  private final Map<String, Relation> relations;
  private final Map<String, List<Rule>> definitions = new HashMap<>();
  private final List<Rule> result = new ArrayList<>();
  private int question;

  private MagicSets(List<Rule> rules, Map<String, Relation> relations) {
    this.relations = relations;
    Set<String> fixed = new HashSet<>();
    for (Rule rule : rules) {
      String name = rule.head().relation();
      definitions.computeIfAbsent(name, key -> new ArrayList<>()).add(rule);
      if (relation(name).input() || Grounding.hasAggregate(rule)) {
        fixed.add(name);
      }
    }
    definitions.keySet().removeAll(fixed);
    definitions.values().removeIf(all -> all.stream().allMatch(rule -> rule.body().isEmpty()));
  }

  /** The transformed rules. The copies are added to {@code relations}, with a # in their names. */
  static List<Rule> transform(List<Rule> rules, Map<String, Relation> relations) {
    MagicSets magic = new MagicSets(rules, relations);
    for (Rule rule : rules) {
      List<Literal> body = new ArrayList<>();
      for (Literal literal : rule.body()) {
        magic.question++;
        body.add(
            literal instanceof Atom atom && !atom.negated()
                ? magic.ask(atom, Set.of(), List.of())
                : literal);
      }
      magic.result.add(new Rule(rule.head(), body));
    }
    return magic.result;
  }

  /**
   * The atom over a copy that answers it for the values that {@code context} gives {@code bound}.
   */
  private Atom ask(Atom atom, Set<String> bound, List<Literal> context) {
    List<Integer> known =
        IntStream.range(0, atom.terms().size())
            .filter(i -> isKnown(atom.terms().get(i), bound))
            .boxed()
            .toList();
    List<Rule> definition = definitions.get(atom.relation());
    if (definition == null || known.isEmpty()) {
      return atom;
    }
    String copy = atom.relation() + "#" + question + known;
    result.add(new Rule(demand(copy, atom, known), List.copyOf(context)));
    if (!relations.containsKey(copy)) {
      Relation original = relation(atom.relation());
      declare(copy, original.columns(), original);
      declare(copy + "?", known.stream().map(original.columns()::get).toList(), original);
      definition.forEach(rule -> restrict(rule, copy, known));
    }
    return new Atom(copy, atom.terms(), false, atom.at());
  }

  private void restrict(Rule rule, String copy, List<Integer> known) {
    Atom demand = plain(demand(copy, rule.head(), known));
    Set<String> bound = new HashSet<>(Term.variables(demand.terms()));
    List<Literal> context = new ArrayList<>(List.of(demand));
    List<Literal> body = new ArrayList<>(context);
    for (Literal literal : rule.body()) {
      if (literal instanceof Atom atom && !atom.negated()) {
        Atom answer = ask(atom, bound, context);
        body.add(answer);
        List<String> variables = Term.variables(plain(atom).terms());
        if (!Collections.disjoint(bound, variables)) {
          context.add(plain(answer));
          bound.addAll(variables);
        }
      } else {
        body.add(literal);
      }
    }
    result.add(new Rule(new Atom(copy, rule.head().terms(), false, rule.head().at()), body));
  }

  private static Atom demand(String copy, Atom atom, List<Integer> known) {
    return new Atom(copy + "?", known.stream().map(atom.terms()::get).toList(), false, atom.at());
  }

  /** The atom with wildcards for its computed arguments, which asks for no less. */
  private static Atom plain(Atom atom) {
    return atom.with(
        atom.terms().stream()
            .map(term -> term.operands().isEmpty() ? term : new Wildcard(term.at()))
            .toList());
  }

  private static boolean isKnown(Term term, Set<String> bound) {
    return term instanceof Numeral
        || term instanceof Text
        || (term instanceof Variable variable && bound.contains(variable.name()));
  }

  private void declare(String name, List<Relation.Column> columns, Relation original) {
    relations.put(name, new Relation(name, columns, "", original.file(), false, false));
  }

  private Relation relation(String name) {
    return Objects.requireNonNull(relations.get(name));
  }
}
