package offspan.analysis.why;

import offspan.replay.Rows;

/**
 * Two accesses that share some bytes, in recorded order.
 *
 * @param meeting the meeting of two iterations that they make, or 0
 */
record AccessPair(Side first, Side second, int object, long address, long length, int meeting) {
  /** The number by which the rules know it. */
  static final long NUMBER = 0;

  record Side(int segment, int site) {}

  /** From the columns of the table {@code candidates} that follow the pair's number. */
  static AccessPair of(long[] row) {
    return new AccessPair(
        new Side((int) row[0], (int) row[1]),
        new Side((int) row[2], (int) row[3]),
        (int) row[4],
        row[5],
        row[6],
        (int) row[7]);
  }

  Rows asCandidate() {
    Rows rows = new Rows("candidates", 9);
    rows.add(NUMBER).add(first.segment).add(first.site).add(second.segment).add(second.site);
    rows.add(object).add(address).add(length).add(meeting);
    return rows;
  }
}
