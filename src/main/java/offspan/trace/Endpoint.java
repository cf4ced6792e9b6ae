package offspan.trace;

/** OMPT's scope endpoint: whether an event opens its construct, closes it, or both at once. */
public enum Endpoint {
  /** The callback has no endpoint. */
  NONE,
  BEGIN,
  END,
  BEGINEND;

  public boolean begins() {
    return this == BEGIN || this == BEGINEND;
  }

  public boolean ends() {
    return this == END || this == BEGINEND;
  }
}
