package offspan.trace.sword;

/** A piece of one task's work, in program order. */
sealed interface Step {
  /** The records of a line, after which the task reached a barrier if {@code arrives}. */
  record Range(Line line, boolean arrives) implements Step {}

  /** A whole region that the task forked. */
  record Fork(Region region) implements Step {}
}
