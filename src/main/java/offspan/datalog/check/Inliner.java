package offspan.datalog.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.syntax.Alternatives;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.SyntaxTree;
import offspan.datalog.syntax.SyntaxTree.Declaration;
import offspan.datalog.syntax.SyntaxTree.Directive;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;

/**
 * Expands the {@code inline} relations that have no finite table, such as {@code less(x, y) :- x <
 * y}. The others are left to {@link Unfolder}.
 */
final class Inliner {
  private static final int MAX_DEPTH = 64;

  private final Map<String, List<Rule>> definitions = new HashMap<>();
  private final Instances instances = new Instances("#inline");

  private Inliner() {}

  /** The relations that are declared {@code inline}, and neither read nor written. */
  static Set<String> marked(SyntaxTree tree) {
    Set<String> inline = new HashSet<>();
    for (Declaration declaration : tree.relations()) {
      if (declaration.inline()) {
        inline.add(declaration.name().text());
      }
    }
    for (Directive directive : tree.directives()) {
      inline.remove(directive.relation().text());
    }
    return inline;
  }

  /** The program's rules, without the relations that have no table. */
  static List<Rule> expand(SyntaxTree tree) {
    Set<String> inline = marked(tree);
    Inliner inliner = new Inliner();
    while (true) {
      List<Rule> rules =
          inliner.definitions.isEmpty() ? tree.rules() : inliner.expand(tree.rules());
      Set<String> unbounded = new HashSet<>();
      for (Rule rule : rules) {
        if (inline.contains(rule.head().relation()) && !isGrounded(rule)) {
          unbounded.add(rule.head().relation());
        }
      }
      if (unbounded.isEmpty()) {
        return rules;
      }
      for (Rule rule : tree.rules()) {
        if (unbounded.contains(rule.head().relation())) {
          inliner
              .definitions
              .computeIfAbsent(rule.head().relation(), name -> new ArrayList<>())
              .add(rule);
        }
      }
    }
  }

  private List<Rule> expand(List<Rule> rules) {
    List<Rule> expanded = new ArrayList<>();
    for (Rule rule : rules) {
      if (!definitions.containsKey(rule.head().relation())) {
        refuseInAggregates(rule.head().terms());
        for (List<Literal> body : body(rule.body(), rule.head().at(), 0).bodies()) {
          expanded.add(new Rule(rule.head(), body));
        }
      }
    }
    return expanded;
  }

  private static boolean isGrounded(Rule rule) {
    List<Term> terms = Grounding.termsOf(rule.body());
    terms.addAll(rule.head().terms());
    return Grounding.of(rule.body(), Set.of(), null).containsAll(Term.variables(terms))
        || Grounding.hasAggregate(rule);
  }

  private Alternatives body(List<Literal> body, Position at, int depth) {
    if (depth > MAX_DEPTH) {
      throw at.error("an inline relation cannot be defined by itself");
    }
    refuseInAggregates(Grounding.termsOf(body));
    Alternatives all = Alternatives.ALWAYS;
    for (Literal literal : body) {
      if (literal instanceof Atom atom && definitions.containsKey(atom.relation())) {
        Alternatives any = Alternatives.NEVER;
        for (Rule definition : definitions.get(atom.relation())) {
          any = any.or(body(instance(definition, atom), atom.at(), depth + 1));
        }
        all = all.and(atom.negated() ? any.negate(at) : any, at);
      } else {
        all = all.and(Alternatives.of(literal), at);
      }
    }
    return all;
  }

  private List<Literal> instance(Rule definition, Atom use) {
    if (Grounding.hasAggregate(definition)) {
      throw use.at().unsupported("aggregates in an ungrounded inline relation");
    }
    return instances.of(definition, use);
  }

  private void refuseInAggregates(List<Term> terms) {
    for (Term part : Term.parts(terms)) {
      if (part instanceof Aggregate aggregate) {
        for (Literal literal : aggregate.body()) {
          if (literal instanceof Atom atom && definitions.containsKey(atom.relation())) {
            throw atom.at().unsupported("an ungrounded inline relation in an aggregate");
          }
          refuseInAggregates(literal.terms());
        }
        refuseInAggregates(List.of(aggregate.target()));
      }
    }
  }
}
