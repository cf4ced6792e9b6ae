package offspan.analysis.sharing;

import java.util.List;
import offspan.analysis.batches.Segment;

/**
 * A site's accesses to a location, in each of some segments that have one footprint.
 *
 * @param start where the piece of the footprint that covers the location begins
 * @param end where it ends
 */
public record Use(
    int site, int footprint, Guards guards, long start, long end, List<Segment> segments) {}
