package offspan.datalog.syntax;

import java.util.ArrayList;
import java.util.List;

/** A condition in disjunctive normal form: it holds when all the literals of some body hold. */
public record Alternatives(List<List<Literal>> bodies) {
  public static final Alternatives ALWAYS = new Alternatives(List.of(List.of()));
  public static final Alternatives NEVER = new Alternatives(List.of());

  private static final int MAX_BODIES = 4096;

  public static Alternatives of(Literal literal) {
    return new Alternatives(List.of(List.of(literal)));
  }

  public Alternatives or(Alternatives other) {
    return new Alternatives(joined(bodies, other.bodies));
  }

  /** The conjunction, which is refused at {@code at} if it multiplies out too far. */
  public Alternatives and(Alternatives other, Position at) {
    if ((long) bodies.size() * other.bodies.size() > MAX_BODIES) {
      throw at.unsupported("a rule with more than " + MAX_BODIES + " alternatives");
    }
    return and(other);
  }

  /** The conjunction, for a caller that keeps its size in bounds. */
  public Alternatives and(Alternatives other) {
    List<List<Literal>> product = new ArrayList<>();
    for (List<Literal> left : bodies) {
      for (List<Literal> right : other.bodies) {
        product.add(joined(left, right));
      }
    }
    return new Alternatives(product);
  }

  public Alternatives negate(Position at) {
    Alternatives none = ALWAYS;
    for (List<Literal> body : bodies) {
      Alternatives fails = NEVER;
      for (Literal literal : body) {
        fails = fails.or(of(literal.negate()));
      }
      none = none.and(fails, at);
    }
    return none;
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
