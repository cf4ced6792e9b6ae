package offspan.analysis.history;

/**
 * Two accesses of a history that the rules are to be asked about.
 *
 * @param meeting the meeting of two iterations that they make, or 0
 */
public record Candidate(AccessHistory history, Access earlier, Access later, int meeting) {
  public Candidate(AccessHistory history, Access earlier, Access later) {
    this(history, earlier, later, 0);
  }

  /** The first byte of the two pieces that meet there. No third access has a say in that. */
  public long address() {
    return Math.max(earlier.use().start(), later.use().start());
  }

  public long length() {
    return Math.min(earlier.use().end(), later.use().end()) - address();
  }
}
