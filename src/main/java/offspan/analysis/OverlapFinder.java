package offspan.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import offspan.Resources;
import offspan.Timings;
import offspan.store.Database;

/** Finds the bytes that several groups of segments touch, unless the screens dismiss them all. */
final class OverlapFinder {
  /** Which runs are swept. Each has a query in {@code schemas/narrowing/}. */
  enum Pass {
    OUTLINE,
    SUSPECT,
    EXHAUSTIVE
  }

  private static final int SIGNATURES_REMEMBERED = 1 << 16;

  private final Sites sites;
  private final Screens screens;
  private final Consumer<Overlap> consumer;
  private final Sweep sweep;
  private LongSet seen = new LongOpenHashSet();
  private int batch = -1;
  private int block;

  /**
   * One visitor for each sort that the screens can tell apart, with the strand of all of that sort.
   */
  private final List<Visitor> sorts = new ArrayList<>();

  private final IntArrayList strands = new IntArrayList();
  private final IntArrayList sortOfPresent = new IntArrayList();
  private final BitSet suspectSorts = new BitSet();

  OverlapFinder(Sites sites, Screens screens, Pass pass, Consumer<Overlap> consumer) {
    this.sites = sites;
    this.screens = screens;
    this.consumer = consumer;
    this.sweep = new Sweep(pass == Pass.OUTLINE, this::examine);
  }

  static void find(
      Database database, Pass pass, Sites sites, Screens screens, Consumer<Overlap> consumer) {
    OverlapFinder finder = new OverlapFinder(sites, screens, pass, consumer);
    String query = "schemas/narrowing/runs-" + pass.name().toLowerCase(Locale.ROOT) + ".sql";
    Timings.time(
        "sweep",
        () -> {
          database.scan(Resources.text(query), finder::add);
          finder.sweep.finish();
        });
  }

  private void add(long[] run) {
    if (run[0] != batch || run[1] != block) {
      sweep.finish();
      batch = (int) run[0];
      block = (int) run[1];
      seen = seen.isEmpty() ? seen : new LongOpenHashSet();
    }
    Visitor visitor =
        new Visitor((int) run[6], (int) run[7], (int) run[8], (int) run[9], run[10] != 0);
    sweep.add(visitor, sites.kind(visitor.site), run[2], run[3], run[4], run[5]);
  }

  private void examine(long address, long length, Sweep present) {
    boolean alone = present.count() == 1 && present.visitor(0).strand != 0;
    if (alone
        || !screens.anyConflict(present.kinds())
        || (screens.ownersExempt() && present.allOwn())
        || !seen.add(present.signature())) {
      return;
    }
    if (seen.size() > SIGNATURES_REMEMBERED) {
      seen.clear();
    }
    sort(present);
    if (findSuspectSorts()) {
      List<Visitor> suspects = new ArrayList<>(present.count());
      for (int index = 0; index < present.count(); index++) {
        if (suspectSorts.get(sortOfPresent.getInt(index))) {
          suspects.add(present.visitor(index));
        }
      }
      consumer.accept(new Overlap(batch, block, address, length, present.nearestEnd(), suspects));
    }
  }

  private void sort(Sweep present) {
    sorts.clear();
    strands.clear();
    sortOfPresent.clear();
    for (int index = 0; index < present.count(); index++) {
      Visitor visitor = present.visitor(index);
      int sort = 0;
      while (sort < sorts.size() && !alike(sorts.get(sort), visitor)) {
        sort++;
      }
      if (sort == sorts.size()) {
        sorts.add(visitor);
        strands.add(visitor.strand);
      } else if (strands.getInt(sort) != visitor.strand) {
        strands.set(sort, 0);
      }
      sortOfPresent.add(sort);
    }
  }

  private boolean alike(Visitor a, Visitor b) {
    return a.lockset == b.lockset && a.own == b.own && sites.kind(a.site) == sites.kind(b.site);
  }

  /**
   * Marks the sorts that the screens do not clear against every other, and says if there are any.
   */
  private boolean findSuspectSorts() {
    suspectSorts.clear();
    for (int sort = 0; sort < sorts.size(); sort++) {
      for (int other = 0; other < sorts.size() && !suspectSorts.get(sort); other++) {
        Visitor a = sorts.get(sort);
        Visitor b = sorts.get(other);
        if ((strands.getInt(sort) == 0 || strands.getInt(sort) != strands.getInt(other))
            && screens.conflict(sites.kind(a.site), sites.kind(b.site))
            && !(a.own && b.own && screens.ownersExempt())
            && !screens.exclude(a.lockset, b.lockset)) {
          suspectSorts.set(sort);
        }
      }
    }
    return !suspectSorts.isEmpty();
  }
}
