package offspan.analysis.verdicts;

/** A search has come to the limit of what it may ask the rules. */
public final class TooManyPairs extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TooManyPairs() {
    super(null, null, false, false);
  }
}
