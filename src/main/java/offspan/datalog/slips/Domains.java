package offspan.datalog.slips;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import offspan.datalog.ColumnType;
import offspan.datalog.Relation;
import offspan.datalog.check.Program;
import offspan.datalog.syntax.Literal;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.SyntaxTree.Rule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.Term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The symbols that each column can hold, whatever the facts are. They flow from the constants of
 * heads, and from the vocabulary, along the variables of the rules. A column is <em>open</em> if it
 * takes computed symbols, or facts of which nothing is known.
 */
final class Domains {
  private final Map<Column, SortedSet<String>> symbols = new HashMap<>();
  private final Set<Column> open = new HashSet<>();

  Domains(List<Rule> rules, Program program, Vocabulary vocabulary) {
    for (Relation relation : program.declared()) {
      for (int index = 0; index < relation.columns().size(); index++) {
        Column column = new Column(relation.name(), index);
        if (relation.types().get(index) == ColumnType.NUMBER) {
          open.add(column);
        } else if (relation.input()) {
          add(column, vocabulary.inputs().get(column));
        }
      }
    }
    for (boolean growing = true; growing; ) {
      growing = false;
      for (Rule rule : rules) {
        for (int index = 0; index < rule.head().terms().size(); index++) {
          Column column = new Column(rule.head().relation(), index);
          growing |=
              !open.contains(column)
                  && add(column, values(rule.head().terms().get(index), rule.body()));
        }
      }
    }
  }

  /** The symbols of a column, or null if it is open. */
  @Nullable SortedSet<String> of(Column column) {
    return open.contains(column)
        ? null
        : symbols.computeIfAbsent(column, unused -> new TreeSet<>());
  }

  private boolean add(Column column, @Nullable Set<String> more) {
    return more == null
        ? open.add(column)
        : symbols.computeIfAbsent(column, unused -> new TreeSet<>()).addAll(more);
  }

  /** All that a term of a head can stand for, or null for anything. */
  private @Nullable Set<String> values(Term term, List<Literal> body) {
    if (term instanceof Text text) {
      return Set.of(text.value());
    }
    Set<String> values = null;
    for (Literal literal : body) {
      for (int index = 0; index < literal.terms().size(); index++) {
        if (term instanceof Variable variable
            && literal.terms().get(index) instanceof Variable other
            && other.name().equals(variable.name())) {
          Set<String> bound = bound(literal, index);
          if (bound != null) {
            values = values == null ? new HashSet<>(bound) : values;
            values.retainAll(bound);
          }
        }
      }
    }
    return values;
  }

  /** To what a literal confines one of its terms. */
  private @Nullable Set<String> bound(Literal literal, int index) {
    if (literal instanceof Atom atom) {
      return atom.negated() ? null : of(new Column(atom.relation(), index));
    }
    return ((Constraint) literal).operator() == Operator.EQUAL
            && literal.terms().get(1 - index) instanceof Text text
        ? Set.of(text.value())
        : null;
  }
}
