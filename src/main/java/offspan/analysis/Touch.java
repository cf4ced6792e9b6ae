package offspan.analysis;

import java.util.Comparator;

/**
 * A site's accesses in one segment.
 *
 * @param strand the segment's unit, or failing that its task
 */
record Touch(int segment, int site, int lockset, int strand, int label) {
  static final Comparator<Touch> RECORDED_ORDER =
      (a, b) -> a.segment != b.segment ? a.segment - b.segment : a.site - b.site;
}
