package offspan.trace.recorded;

/**
 * The start of an outermost barrier interval.
 *
 * @param clock when the first thread came to it
 * @param forked when that thread began the region
 * @param barriers how many the team had passed
 */
record Cut(long clock, long region, long forked, int barriers) {
  static final Cut FIRST = new Cut(0, 0, 0, 0);
  static final Cut LAST = new Cut(Long.MAX_VALUE, 0, Long.MAX_VALUE, 0);

  /** Whether a member of an outermost team has just come to this cut. */
  boolean isAt(Nesting member) {
    return member.region() == region && member.barriers() == barriers;
  }

  /** Whether the next barrier that such a member passes brings it here. */
  boolean isNextFor(Nesting member) {
    return member.depth() == 1 && member.region() == region && member.barriers() + 1 == barriers;
  }
}
