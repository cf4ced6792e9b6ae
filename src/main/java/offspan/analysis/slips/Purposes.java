package offspan.analysis.slips;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregate;
import offspan.datalog.syntax.WrittenRule;

/** What a user's rules are for: the relations in which their rows end up. */
final class Purposes {
  /** These have rows only when something is wrong with a program. */
  private static final Set<String> OFTEN_EMPTY =
      Set.of(
          "race", "uncertain", "handoff", "finding", "uncovered", "ill_formed", "because", "cure");

  private final Map<String, Set<String>> readers = new HashMap<>();
  private final Set<String> read = new HashSet<>();
  private final Set<String> builtIn;

  /** Whether a relation is {@code builtIn} depends on where it is declared. */
  Purposes(List<WrittenRule> rules, Set<String> builtIn) {
    this.builtIn = builtIn;
    for (WrittenRule written : rules) {
      read.addAll(readBy(written));
      for (Rule rule : written.rules()) {
        for (Literal literal : rule.body()) {
          if (literal instanceof Atom atom && !atom.negated()) {
            readers
                .computeIfAbsent(atom.relation(), unused -> new HashSet<>())
                .add(rule.head().relation());
          }
        }
      }
    }
  }

  boolean isBuiltIn(String relation) {
    return builtIn.contains(relation);
  }

  /** Whether a rule is there to add to a built-in relation that is not often empty. */
  boolean changesModel(WrittenRule rule) {
    return reached(rule).stream()
        .anyMatch(each -> builtIn.contains(each) && !OFTEN_EMPTY.contains(each));
  }

  /**
   * Whether it leads to a relation that is there to be looked at, and to none that is often empty.
   */
  boolean isForShow(WrittenRule rule, Program program) {
    Set<String> reached = reached(rule);
    return Collections.disjoint(reached, OFTEN_EMPTY)
        && reached.stream()
            .anyMatch(each -> program.relation(each).output() || !read.contains(each));
  }

  /** The relations in the body of a rule, in negations and aggregates too. */
  static Set<String> readBy(WrittenRule rule) {
    Set<String> relations = new HashSet<>();
    rule.heads().forEach(head -> addAggregates(head.atom().terms(), relations));
    rule.body().bodies().forEach(body -> add(body, relations));
    return relations;
  }

  private Set<String> reached(WrittenRule rule) {
    Set<String> reached = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>();
    rule.heads().forEach(head -> waiting.add(head.atom().relation()));
    while (!waiting.isEmpty()) {
      String relation = waiting.pop();
      if (reached.add(relation) && !builtIn.contains(relation)) {
        waiting.addAll(readers.getOrDefault(relation, Set.of()));
      }
    }
    return reached;
  }

  private static void add(List<Literal> body, Set<String> relations) {
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        relations.add(atom.relation());
      }
      addAggregates(literal.terms(), relations);
    }
  }

  private static void addAggregates(List<Term> terms, Set<String> relations) {
    for (Term part : Term.parts(terms)) {
      if (part instanceof Aggregate aggregate) {
        add(aggregate.body(), relations);
        addAggregates(List.of(aggregate.target()), relations);
      }
    }
  }
}
