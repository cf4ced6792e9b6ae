package offspan.analysis;

/**
 * A site as it occurs in a group: the segments of one batch that share a footprint and a lockset.
 *
 * @param strand the one task or unit that all those segments lie in, or 0 if there are several
 * @param own whether each segment's task allocated what the site touches
 */
record Visitor(int footprint, int lockset, int site, int strand, boolean own) {
  long group() {
    return groupOf(footprint, lockset);
  }

  static long groupOf(int footprint, int lockset) {
    return (long) footprint << 32 | lockset;
  }
}
