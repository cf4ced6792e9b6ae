package offspan.datalog.syntax;

import java.util.List;

/** One condition in the body of a rule. */
public sealed interface Literal {
  List<Term> terms();

  Literal negate();

  /** The same condition on other terms. */
  Literal with(List<Term> terms);

  /** A row that a relation has or, when negated, lacks. */
  record Atom(String relation, List<Term> terms, boolean negated, Position at) implements Literal {
    @Override
    public Atom negate() {
      return new Atom(relation, terms, !negated, at);
    }

    @Override
    public Atom with(List<Term> others) {
      return new Atom(relation, others, negated, at);
    }
  }

  /** A test of two values. An equality also gives a variable its value. */
  record Constraint(Operator operator, Term left, Term right) implements Literal {
    @Override
    public List<Term> terms() {
      return List.of(left, right);
    }

    @Override
    public Constraint negate() {
      return new Constraint(operator.opposite(), left, right);
    }

    @Override
    public Constraint with(List<Term> others) {
      return new Constraint(operator, others.get(0), others.get(1));
    }
  }

  /** What a constraint tests. */
  enum Operator {
    EQUAL,
    UNEQUAL,
    LESS,
    AT_LEAST,
    GREATER,
    AT_MOST,
    MATCHES,
    MISMATCHES,
    CONTAINS,
    LACKS;

    Operator opposite() {
      return switch (this) {
        case EQUAL -> UNEQUAL;
        case UNEQUAL -> EQUAL;
        case LESS -> AT_LEAST;
        case AT_LEAST -> LESS;
        case GREATER -> AT_MOST;
        case AT_MOST -> GREATER;
        case MATCHES -> MISMATCHES;
        case MISMATCHES -> MATCHES;
        case CONTAINS -> LACKS;
        case LACKS -> CONTAINS;
      };
    }

    public boolean needsSymbols() {
      return this == MATCHES || this == MISMATCHES || this == CONTAINS || this == LACKS;
    }
  }
}
