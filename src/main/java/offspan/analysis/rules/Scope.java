package offspan.analysis.rules;

/** The events, both ends included, whose facts the rules are given. */
public record Scope(int first, int last) {
  public static final Scope WHOLE_TRACE = new Scope(0, Integer.MAX_VALUE);
}
