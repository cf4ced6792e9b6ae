package offspan.datalog.syntax;

import offspan.datalog.ColumnType;

/** A built-in function. */
public enum Functor {
  ADD("+", "aa"),
  SUBTRACT("-", "nn"),
  MULTIPLY("*", "nn"),
  DIVIDE("/", "nn"),
  REMAINDER("%", "nn"),
  POWER("^", "nn"),
  BIT_AND("band", "nn"),
  BIT_OR("bor", "nn"),
  BIT_XOR("bxor", "nn"),
  BIT_NOT("bnot", "n"),
  SHIFT_LEFT("bshl", "nn"),
  SHIFT_RIGHT("bshr", "nn"),
  SHIFT_RIGHT_UNSIGNED("bshru", "nn"),
  AND("land", "nn"),
  OR("lor", "nn"),
  XOR("lxor", "nn"),
  NOT("lnot", "n"),
  MIN("min", "aa"),
  MAX("max", "aa"),
  CAT("cat", "s"),
  STRLEN("strlen", "s"),
  SUBSTR("substr", "snn"),
  TO_NUMBER("to_number", "a"),
  TO_STRING("to_string", "a"),
  RANGE("range", "nn");

  private final String spelling;

  /** A letter for each required argument: number, symbol, or any type (that of the first). */
  private final String parameters;

  Functor(String spelling, String parameters) {
    this.spelling = spelling;
    this.parameters = parameters;
  }

  static Functor spelled(String spelling) {
    for (Functor functor : values()) {
      if (functor.spelling.equals(spelling)) {
        return functor;
      }
    }
    throw new IllegalArgumentException(spelling);
  }

  public String spelling() {
    return spelling;
  }

  boolean accepts(int arguments) {
    return switch (this) {
      case MIN, MAX, CAT -> arguments >= parameters.length();
      case RANGE -> arguments == 2 || arguments == 3;
      default -> arguments == parameters.length();
    };
  }

  /** The type that an argument must have, when the first argument has the type {@code first}. */
  public ColumnType parameter(int index, ColumnType first) {
    return switch (parameters.charAt(Math.min(index, parameters.length() - 1))) {
      case 'n' -> ColumnType.NUMBER;
      case 's' -> ColumnType.SYMBOL;
      default -> first;
    };
  }

  /** The type of the result, when the first argument has the type {@code first}. */
  public ColumnType result(ColumnType first) {
    return switch (this) {
      case ADD, MIN, MAX -> first;
      case CAT, SUBSTR, TO_STRING -> ColumnType.SYMBOL;
      default -> ColumnType.NUMBER;
    };
  }
}
