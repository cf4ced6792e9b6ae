package offspan.datalog.sql;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.check.Clause;
import offspan.datalog.syntax.Functor;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Numeral;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.Term.Variable;

/** Writes terms and constraints as SQL that computes what Soufflé computes with 64-bit numbers. */
final class Expressions {
  /** A longer expression is not written twice, so that nesting cannot blow a query up. */
  static final int MAX_REPEATED_LENGTH = 600;

  private static final String TWO_TO_63 = "9223372036854775808";
  private static final String LOW_64_BITS = "18446744073709551615";

  private final Clause clause;
  private final Map<String, String> variables;

  /** Expressions over the SQL that {@code variables} holds for each variable at the time. */
  Expressions(Clause clause, Map<String, String> variables) {
    this.clause = clause;
    this.variables = variables;
  }

  /** The low 64 bits of a {@code HUGEINT}, as a signed number. */
  static String wrap(String wide) {
    return "((("
        + wide
        + " + "
        + TWO_TO_63
        + ") & "
        + LOW_64_BITS
        + ") - "
        + TWO_TO_63
        + ")::BIGINT";
  }

  String constraint(Constraint constraint) {
    String left = comparand(constraint.left());
    String right = comparand(constraint.right());
    return switch (constraint.operator()) {
      case EQUAL -> left + " = " + right;
      case UNEQUAL -> left + " <> " + right;
      case LESS -> left + " < " + right;
      case AT_MOST -> left + " <= " + right;
      case GREATER -> left + " > " + right;
      case AT_LEAST -> left + " >= " + right;
      case CONTAINS -> "contains(" + right + ", " + left + ")";
      case LACKS -> "NOT contains(" + right + ", " + left + ")";
      case MATCHES -> TextFunctions.MATCH + "(" + left + ", " + right + ") = 1";
      case MISMATCHES -> TextFunctions.MATCH + "(" + left + ", " + right + ") = 0";
    };
  }

  /** A term whose width does not matter. */
  String comparand(Term term) {
    return term instanceof Numeral numeral ? Long.toString(numeral.value()) : term(term);
  }

  /** A term as a {@code BIGINT} or a {@code VARCHAR}, fit to be the operand of any operator. */
  String term(Term term) {
    if (term instanceof Variable variable) {
      return Objects.requireNonNull(variables.get(variable.name()));
    } else if (term instanceof Numeral numeral) {
      return (numeral.value() < 0 ? "(" + numeral.value() + ")" : numeral.value()) + "::BIGINT";
    } else if (term instanceof Text text) {
      return DuckDb.literal(text.value());
    } else if (wrapsAround(term)) {
      return arithmetic(term);
    }
    return call((Call) term);
  }

  private boolean wrapsAround(Term term) {
    return term instanceof Call call
        && switch (call.functor()) {
          case SUBTRACT, MULTIPLY -> true;
          case ADD -> clause.typeOf(term) == ColumnType.NUMBER;
          default -> false;
        };
  }

  /**
   * DuckDB's arithmetic fails on overflow, so rows with large operands take a detour through 128
   * bits. Its {@code try} would not do: the optimiser lifts common subexpressions out of it.
   */
  private String arithmetic(Term term) {
    String wide = wrap(polynomial(term, true));
    long limit = 1L << 62;
    while (limit > 0 && magnitude(term, limit) > 0x1p62) {
      limit >>= 1;
    }
    if (limit == 0 || wide.length() > MAX_REPEATED_LENGTH) {
      return wide;
    }
    Set<String> operands = new LinkedHashSet<>();
    addOperands(term, operands);
    StringJoiner small = new StringJoiner(" AND ");
    for (String operand : operands) {
      small.add(operand + " BETWEEN " + -limit + " AND " + limit);
    }
    String narrow = polynomial(term, false);
    return operands.isEmpty()
        ? narrow
        : "CASE WHEN " + small + " THEN " + narrow + " ELSE " + wide + " END";
  }

  /** A bound on a polynomial and on each of its parts, when no unknown exceeds {@code limit}. */
  private double magnitude(Term term, long limit) {
    if (!wrapsAround(term)) {
      return term instanceof Numeral numeral
          ? Math.max(1, Math.abs((double) numeral.value()))
          : (double) limit;
    }
    double left = magnitude(term.operands().get(0), limit);
    double right = magnitude(term.operands().get(1), limit);
    return ((Call) term).functor() == Functor.MULTIPLY ? left * right : left + right;
  }

  private void addOperands(Term term, Set<String> unknowns) {
    if (wrapsAround(term)) {
      term.operands().forEach(operand -> addOperands(operand, unknowns));
    } else if (!(term instanceof Numeral)) {
      unknowns.add(term(term));
    }
  }

  private String polynomial(Term term, boolean wide) {
    if (!wrapsAround(term)) {
      return term(term) + (wide ? "::HUGEINT" : "");
    }
    Functor functor = ((Call) term).functor();
    StringJoiner operands = new StringJoiner(" " + functor.spelling() + " ", "(", ")");
    for (Term operand : term.operands()) {
      String value = polynomial(operand, wide);
      boolean tooWide =
          functor == Functor.MULTIPLY
              || (operand instanceof Call inner && inner.functor() == Functor.MULTIPLY);
      operands.add(wide && tooWide && wrapsAround(operand) ? wrap(value) + "::HUGEINT" : value);
    }
    return operands.toString();
  }

  private String call(Call call) {
    List<String> operands = call.operands().stream().map(this::term).toList();
    String all = String.join(", ", operands);
    String a = operands.get(0);
    String b = operands.get(operands.size() - 1);
    String shift = "(" + b + " & 63)";
    return switch (call.functor()) {
      case DIVIDE -> "(" + a + " // " + b + ")";
      case REMAINDER -> "(" + a + " % " + b + ")";
      // Soufflé goes through a double, and x86 converts one that is out of range to the minimum.
      case POWER ->
          "coalesce(try_cast(trunc(pow(" + all + ")) AS BIGINT), (-" + TWO_TO_63 + ")::BIGINT)";
      case BIT_AND -> "(" + a + " & " + b + ")";
      case BIT_OR -> "(" + a + " | " + b + ")";
      case BIT_XOR -> "xor(" + all + ")";
      case BIT_NOT -> "(~" + a + ")";
      case SHIFT_LEFT -> wrap("(" + a + "::HUGEINT * (1::HUGEINT << " + shift + "))");
      case SHIFT_RIGHT -> "(" + a + " >> " + shift + ")";
      case SHIFT_RIGHT_UNSIGNED ->
          wrap("((" + a + "::HUGEINT & " + LOW_64_BITS + ") >> " + shift + ")");
      case AND -> "(" + a + " <> 0 AND " + b + " <> 0)::BIGINT";
      case OR -> "(" + a + " <> 0 OR " + b + " <> 0)::BIGINT";
      case XOR -> "((" + a + " <> 0) <> (" + b + " <> 0))::BIGINT";
      case NOT -> "(" + a + " = 0)::BIGINT";
      case MIN -> "least(" + all + ")";
      case MAX -> "greatest(" + all + ")";
      case ADD, CAT -> "concat(" + all + ")";
      case STRLEN -> "strlen(" + a + ")";
      case SUBSTR -> TextFunctions.SUBSTR + "(" + all + ")";
      case TO_STRING -> a + "::VARCHAR";
      case TO_NUMBER ->
          clause.typeOf(call.operands().get(0)) == ColumnType.NUMBER
              ? a
              : TextFunctions.TO_NUMBER + "(" + a + ")";
      case SUBTRACT, MULTIPLY, RANGE -> throw new IllegalArgumentException(call.functor().name());
    };
  }
}
