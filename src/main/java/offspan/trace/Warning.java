package offspan.trace;

/**
 * Something that the reader of a report should know about the trace.
 *
 * @param cause a short name for its kind, such as {@code cut_short}
 * @param incomplete whether it rules out a clean verdict
 */
public record Warning(String cause, String message, boolean incomplete) {
  /** Races may be missing from the report. */
  public static Warning incomplete(String cause, String message) {
    return new Warning(cause, message, true);
  }

  /** The verdict stands all the same. */
  public static Warning note(String cause, String message) {
    return new Warning(cause, message, false);
  }
}
