package offspan.datalog.provenance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Term;

/** A row of a relation. Each value is a long, a string or, in a pattern, {@link Any#VALUE}. */
public record Fact(String relation, List<Object> values) {
  /** What a wildcard stands for. */
  public enum Any {
    VALUE
  }

  /** An atom with values in the place of those variables that have one. */
  static Fact of(Atom atom, Map<String, Object> bindings) {
    List<Object> values = new ArrayList<>();
    for (Term term : atom.terms()) {
      values.add(valueOf(term, bindings));
    }
    return new Fact(atom.relation(), values);
  }

  static Object valueOf(Term term, Map<String, Object> bindings) {
    if (term instanceof Term.Numeral numeral) {
      return numeral.value();
    } else if (term instanceof Term.Text text) {
      return text.value();
    }
    return term instanceof Term.Variable variable
        ? bindings.getOrDefault(variable.name(), Any.VALUE)
        : Any.VALUE;
  }

  /** A value as a program would write it. */
  public static String spell(Object value) {
    if (value instanceof String text) {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
    return value == Any.VALUE ? "_" : value.toString();
  }

  boolean isPattern() {
    return values.contains(Any.VALUE);
  }
}
