package offspan.analysis.sharing;

import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Reads the wanted runs of a batch, in as many slices of the address space as it takes to bound
 * their memory. A run that crosses a border is in both slices.
 *
 * <p>In <i>outline</i>, the runs of one footprint that lie close together are replaced by one that
 * covers them all and conflicts with everything. A sort of a hundred numbers makes a hundred runs,
 * and has an outline of one.
 */
final class RunSlices {
  /** In a footprint of more runs than this, an outline also covers the gaps between them. */
  private static final int FEW_RUNS = 16;

  private static final int GAP = 1024;

  /** A run is compared with this many of the latest in its outline. */
  private static final int NEIGHBOURS = 8;

  private final RunReader reader;
  private final int mostRuns;
  private final Groups groups;
  private final Predicate<RunReader> wanted;
  private final boolean inOutline;
  private final Runs slice = new Runs();
  private long from;
  private long to;

  RunSlices(SharedBytes bytes, Groups groups, Predicate<RunReader> wanted, boolean inOutline) {
    reader = bytes.reader;
    mostRuns = bytes.plan.thresholds().sliceRuns();
    this.groups = groups;
    this.wanted = wanted;
    this.inOutline = inOutline;
  }

  boolean hasNext() {
    return to != Long.MAX_VALUE;
  }

  /** The next slice, in the place of the one before. */
  Runs next() {
    from = to;
    to = Long.MAX_VALUE;
    slice.clear();
    int room = mostRuns;
    for (int group = 0; group < groups.size(); group++) {
      read(group);
      if (slice.size() > room) {
        halve();
        room = Math.max(room, slice.size() + slice.size() / 2);
      }
    }
    return slice;
  }

  private void read(int group) {
    int first = slice.size();
    int gap = reader.runsOf(groups.footprint(group)) > FEW_RUNS ? GAP : 0;
    for (reader.seek(groups.footprint(group)); reader.next(); ) {
      if (wanted.test(reader)) {
        long start = reader.address();
        long end = reader.end();
        if (start < to && end > from && !(inOutline && cover(first, start, end, gap))) {
          slice.add(reader, group);
        }
      }
    }
  }

  /** Widens one of the runs from {@code first} on to cover some bytes, if one is near enough. */
  private boolean cover(int first, long start, long end, int gap) {
    int block = reader.block();
    for (int run = Math.max(first, slice.size() - NEIGHBOURS); run < slice.size(); run++) {
      if (slice.block(run) == block
          && start < slice.end(run) + gap
          && end + gap > slice.address(run)) {
        slice.widen(run, start, end);
        return true;
      }
    }
    return false;
  }

  /** Leaves the upper half of the runs that start within the slice to a later one. */
  private void halve() {
    long[] starts =
        IntStream.iterate(0, run -> run < slice.size(), run -> run + 1 + slice.size() / 1000)
            .mapToLong(slice::address)
            .filter(address -> address > from)
            .sorted()
            .toArray();
    if (starts.length > 0) {
      to = starts[starts.length / 2];
      slice.retain(run -> slice.address(run) < to);
    }
  }
}
