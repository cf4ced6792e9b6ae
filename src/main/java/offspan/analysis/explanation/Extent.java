package offspan.analysis.explanation;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import offspan.analysis.history.Access;
import offspan.analysis.sharing.ByteSet;
import offspan.analysis.sharing.RunReader;
import offspan.analysis.sharing.Sites;
import offspan.analysis.verdicts.Finding;

/**
 * How many addresses and tasks the witnesses of a finding have. The search stops asking about two
 * lines once they race, so these are lower bounds.
 */
record Extent(long addresses, int tasks) {
  /** The most pieces of memory to look at for one finding. */
  private static final int PIECES = 1 << 20;

  static Extent of(List<Finding> witnesses, Int2IntMap taskOfSegment, RunReader runs, Sites sites) {
    IntSet tasks = new IntOpenHashSet();
    ByteSet common = new ByteSet();
    Set<List<Integer>> counted = new HashSet<>();
    long size = 1;
    long pieces = 0;
    for (Finding finding : witnesses) {
      Access a = finding.first();
      Access b = finding.second();
      int block = finding.place().block();
      tasks.add(taskOfSegment.get(a.time()));
      tasks.add(taskOfSegment.get(b.time()));
      size = Math.max(size, Math.max(sites.size(a.site()), sites.size(b.site())));
      if (pieces < PIECES
          && counted.add(
              List.of(a.use().footprint(), a.site(), b.use().footprint(), b.site(), block))) {
        ByteSet first = bytesOf(a, block, runs);
        ByteSet second = bytesOf(b, block, runs);
        pieces += first.ranges() + second.ranges();
        common.addCommon(first, second);
      }
    }
    return new Extent(Math.max(1, common.elements(size)), tasks.size());
  }

  /** What an access's site touched of a block in that segment. */
  private static ByteSet bytesOf(Access access, int block, RunReader run) {
    ByteSet bytes = new ByteSet();
    for (run.seek(access.use().footprint()); run.next(); ) {
      if (run.site() == access.site() && run.block() == block) {
        for (long piece = 0; piece < run.count() && bytes.ranges() < PIECES; piece++) {
          long start = run.address() + piece * run.stride();
          bytes.add(start, start + run.length());
        }
      }
    }
    return bytes;
  }
}
