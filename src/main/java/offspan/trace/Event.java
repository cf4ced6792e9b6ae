package offspan.trace;

/**
 * Something that a thread did, other than an access. {@link Callback} says what the four operands
 * mean for each type.
 *
 * @param stack where in the program it happened, or {@link Code#NO_STACK}
 */
public record Event(
    int thread, EventType type, long id, long related, long value, long size, int stack) {

  /** An event with at most the one operand, from an unknown place. */
  public static Event of(int thread, EventType type, long id) {
    return new Event(thread, type, id, 0, 0, 0, Code.NO_STACK);
  }
}
