package offspan.datalog.syntax;

import java.util.ArrayList;
import java.util.List;

/** Something that stands for a value. */
public sealed interface Term {
  Position at();

  /** The terms directly inside this one. An aggregate is a scope of its own, and shows none. */
  default List<Term> operands() {
    return List.of();
  }

  /** Adds this term and all its operands, at any depth, to {@code parts}. */
  default void addParts(List<Term> parts) {
    parts.add(this);
    for (Term operand : operands()) {
      operand.addParts(parts);
    }
  }

  /** The given terms and all their operands, at any depth. */
  static List<Term> parts(List<Term> terms) {
    List<Term> parts = new ArrayList<>();
    for (Term term : terms) {
      term.addParts(parts);
    }
    return parts;
  }

  /** The name of each use of a variable in the terms, outside aggregates. */
  static List<String> variables(List<Term> terms) {
    List<String> names = new ArrayList<>();
    for (Term part : parts(terms)) {
      if (part instanceof Variable variable) {
        names.add(variable.name());
      }
    }
    return names;
  }

  /** A named variable. */
  record Variable(String name, Position at) implements Term {}

  /** The unnamed variable, {@code _}. */
  record Wildcard(Position at) implements Term {}

  /** A number written out. */
  record Numeral(long value, Position at) implements Term {}

  /** A symbol written out. */
  record Text(String value, Position at) implements Term {}

  /** The use of an operator or a built-in function. */
  record Call(Functor functor, List<Term> operands, Position at) implements Term {}

  /** {@code as(operand, type)}. */
  record Cast(Term operand, String type, Position at) implements Term {
    @Override
    public List<Term> operands() {
      return List.of(operand);
    }
  }

  /** An aggregate of {@code target} over the solutions of {@code body}. A count's target is 1. */
  record Aggregate(Aggregator aggregator, Term target, List<Literal> body, Position at)
      implements Term {}

  /** What an aggregate computes. */
  enum Aggregator {
    COUNT,
    SUM,
    MIN,
    MAX;

    /** Whether it picks one solution, and so has no value when there is none. */
    public boolean picks() {
      return this == MIN || this == MAX;
    }
  }
}
