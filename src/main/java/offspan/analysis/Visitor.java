package offspan.analysis;

import org.jspecify.annotations.Nullable;

/**
 * A site as it occurs in a group: the segments of one batch that share a footprint and a lockset.
 */
final class Visitor {
  final int footprint;
  final int lockset;
  final int site;

  /** The one task or unit that all those segments lie in, or 0 if there are several. */
  final int strand;

  /** Whether each segment's task allocated what the site touches. */
  final boolean own;

  /** If the group is one segment, its touch once that has been looked up. */
  @Nullable Touch onlyTouch;

  Visitor(int footprint, int lockset, int site, int strand, boolean own) {
    this.footprint = footprint;
    this.lockset = lockset;
    this.site = site;
    this.strand = strand;
    this.own = own;
  }

  long group() {
    return groupOf(footprint, lockset);
  }

  static long groupOf(int footprint, int lockset) {
    return (long) footprint << 32 | lockset;
  }
}
