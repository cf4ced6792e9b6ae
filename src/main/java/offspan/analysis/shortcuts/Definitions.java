package offspan.analysis.shortcuts;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.SyntaxTree;
import offspan.datalog.syntax.Term;

/** The rules of each relation of a program, in a form that can be compared with another's. */
final class Definitions {
  private final Map<String, Set<String>> rules = new HashMap<>();
  private final Map<String, Set<String>> uses = new HashMap<>();
  private final Map<String, Set<String>> usesByRule = new HashMap<>();
  private final Set<String> inputs = new HashSet<>();
  private final Set<String> pragmas;

  Definitions(SyntaxTree program) {
    pragmas = Set.copyOf(program.pragmas());
    program.relations().forEach(each -> rules.put(each.name().text(), new HashSet<>()));
    for (SyntaxTree.Rule rule : program.rules()) {
      String head = rule.head().relation();
      Spelling spelling = new Spelling(new HashSet<>());
      String text = head + spelling.ofTerms(rule.head().terms()) + spelling.ofBody(rule.body());
      add(head, text);
      usesByRule.put(text, spelling.uses());
      uses.computeIfAbsent(head, unused -> new HashSet<>()).addAll(spelling.uses());
    }
    for (SyntaxTree.Directive directive : program.directives()) {
      if (directive.action() == SyntaxTree.Action.INPUT) {
        inputs.add(directive.relation().text());
        add(directive.relation().text(), ".input " + directive.parameters());
      }
    }
  }

  Set<String> relations() {
    return rules.keySet();
  }

  boolean isInput(String relation) {
    return inputs.contains(relation);
  }

  boolean sets(String pragma) {
    return pragmas.contains(pragma);
  }

  Set<String> rulesOf(String relation) {
    return rules.getOrDefault(relation, Set.of());
  }

  /** How many rules one of two programs has and the other lacks. */
  long distanceFrom(Definitions other) {
    long common = usesByRule.keySet().stream().filter(other.usesByRule::containsKey).count();
    return usesByRule.size() + other.usesByRule.size() - 2 * common;
  }

  /** What the rules read that another program lacks. */
  Set<String> readBeyond(Definitions other) {
    return usesByRule.entrySet().stream()
        .filter(rule -> !other.usesByRule.containsKey(rule.getKey()))
        .flatMap(rule -> rule.getValue().stream())
        .collect(Collectors.toSet());
  }

  /** Some relations and all that they are derived from, without looking behind {@code limits}. */
  Set<String> beneath(Collection<String> relations, Set<String> limits) {
    Set<String> found = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(relations);
    while (!waiting.isEmpty()) {
      String relation = waiting.pop();
      if (found.add(relation) && !limits.contains(relation)) {
        waiting.addAll(uses.getOrDefault(relation, Set.of()));
      }
    }
    return found;
  }

  private void add(String relation, String rule) {
    rules.computeIfAbsent(relation, unused -> new HashSet<>()).add(rule);
  }

  /** Writes one rule without its layout and the names of its variables, and notes what it reads. */
  private record Spelling(Set<String> uses, Map<String, Integer> variables) {
    Spelling(Set<String> uses) {
      this(uses, new HashMap<>());
    }

    String ofBody(List<Literal> body) {
      return body.stream().map(this::of).collect(Collectors.joining(",", "{", "}"));
    }

    String ofTerms(List<Term> terms) {
      return terms.stream().map(this::of).collect(Collectors.joining(",", "(", ")"));
    }

    private String of(Literal literal) {
      if (literal instanceof Literal.Atom atom) {
        uses.add(atom.relation());
        return (atom.negated() ? "!" : "") + atom.relation() + ofTerms(atom.terms());
      }
      return ((Literal.Constraint) literal).operator() + ofTerms(literal.terms());
    }

    private String of(Term term) {
      if (term instanceof Term.Variable variable) {
        return "$" + variables.computeIfAbsent(variable.name(), unused -> variables.size());
      } else if (term instanceof Term.Numeral numeral) {
        return Long.toString(numeral.value());
      } else if (term instanceof Term.Text text) {
        return text.value().length() + "\"" + text.value();
      } else if (term instanceof Term.Call call) {
        return call.functor() + ofTerms(call.operands());
      } else if (term instanceof Term.Aggregate each) {
        return each.aggregator() + of(each.target()) + ofBody(each.body());
      }
      return "_" + ofTerms(term.operands());
    }
  }
}
