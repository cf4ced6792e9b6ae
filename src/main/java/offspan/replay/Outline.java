package offspan.replay;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import offspan.trace.AccessKind;
import offspan.trace.Code;

/**
 * Sums up a footprint in far fewer runs: kinds stand in for sites, pieces that touch are joined,
 * and whatever lies within written bytes is left out.
 */
final class Outline {
  private static final int WRITE = AccessKind.WRITE.ordinal();

  /** Real addresses leave room for an index, and plain numbers sort fastest. */
  private static final int INDEX_BITS = 16;

  private final Code code;
  private final Runs outline = new Runs();
  private final int[] latestByKind = new int[AccessKind.values().length];
  private int[] order = new int[0];
  private long[] addresses = new long[0];

  Outline(Code code) {
    this.code = code;
  }

  /** The outline of some runs, valid until the next call. */
  Runs of(Runs runs) {
    sortByAddress(runs);
    outline.clear();
    Arrays.fill(latestByKind, -1);
    for (int index = 0; index < runs.size(); index++) {
      if (runs.count(order[index]) == 1
          && code.kindOf(runs.site(order[index])) == AccessKind.WRITE) {
        join(runs, order[index], WRITE);
      }
    }
    int written = outline.size();
    int below = -1;
    latestByKind[WRITE] = -1;
    for (int index = 0; index < runs.size(); index++) {
      int run = order[index];
      while (below + 1 < written && outline.address(below + 1) <= runs.address(run)) {
        below++;
      }
      if (below < 0 || runs.end(run) > outline.end(below)) {
        join(runs, run, code.kindOf(runs.site(run)).ordinal());
      }
    }
    return outline;
  }

  private void join(Runs runs, int run, int kind) {
    int latest = latestByKind[kind];
    boolean dense = runs.count(run) == 1;
    if (latest >= 0
        && outline.block(latest) == runs.block(run)
        && (dense ? runs.address(run) : runs.end(run)) <= outline.end(latest)) {
      outline.stretch(latest, runs.end(run));
      return;
    }
    latestByKind[kind] = dense ? outline.size() : latest;
    outline.add(kind, runs.block(run), runs.own(run), runs.address(run), runs.length(run));
    outline.repeatLast(runs.stride(run), runs.count(run));
  }

  private void sortByAddress(Runs runs) {
    if (order.length < runs.size()) {
      order = new int[2 * runs.size()];
      addresses = new long[order.length];
    }
    boolean packable = runs.size() <= 1 << INDEX_BITS;
    for (int run = 0; run < runs.size(); run++) {
      order[run] = run;
      addresses[run] = runs.address(run);
      packable &= addresses[run] >>> (Long.SIZE - 1 - INDEX_BITS) == 0;
    }
    if (!packable) {
      LongArrays.quickSortIndirect(order, addresses, 0, runs.size());
      return;
    }
    for (int run = 0; run < runs.size(); run++) {
      addresses[run] = addresses[run] << INDEX_BITS | run;
    }
    Arrays.sort(addresses, 0, runs.size());
    for (int index = 0; index < runs.size(); index++) {
      order[index] = (int) (addresses[index] & ((1 << INDEX_BITS) - 1));
    }
  }
}
