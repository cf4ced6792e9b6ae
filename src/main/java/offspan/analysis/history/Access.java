package offspan.analysis.history;

import offspan.analysis.batches.Segment;
import offspan.analysis.sharing.Guards;
import offspan.analysis.sharing.Use;

/** What one site did to a location in one segment. */
public record Access(Segment segment, Use use, Guards guards) {
  /** The number of its segment, which is its place in recorded order. */
  public int time() {
    return segment.number();
  }

  public int site() {
    return use.site();
  }
}
