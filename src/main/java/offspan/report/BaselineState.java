package offspan.report;

/** How a finding stands to the earlier report that the check was compared with, its baseline. */
public enum BaselineState {
  /** There is no baseline. */
  NONE,

  /** The baseline lacks it, or has it only as a hand-off or as suppressed. */
  NEW,

  /** The baseline has it on the same lines, wherever those stood then. */
  UNCHANGED,

  /** The baseline has it at the same line numbers, and the text of the lines is not known. */
  SAME_NUMBERS,

  /** The baseline has it with another verdict, or with more lines. */
  UPDATED,

  /** Only the baseline has it, and this check would have found it. */
  GONE,

  /** Only the baseline has it, and it may lie in what this check left out. */
  NOT_RECHECKED;

  /** Whether this check found it. */
  public boolean found() {
    return this != GONE && this != NOT_RECHECKED;
  }

  /** Whether both this check and the baseline have it. */
  public boolean known() {
    return this == UNCHANGED || this == SAME_NUMBERS || this == UPDATED;
  }

  /** Whether this check found it, and no baseline excuses it. */
  boolean counts() {
    return this == NONE || this == NEW;
  }
}
