package offspan.analysis;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import offspan.Resources;
import offspan.store.Database;

/** Finds the bytes that several groups of segments touch, unless the screens dismiss them all. */
final class OverlapFinder {
  private static final int SIGNATURES_REMEMBERED = 1 << 20;

  private record Sort(int kind, int lockset) {}

  private final Sites sites;
  private final Screens screens;
  private final Consumer<Overlap> consumer;
  private final Sweep sweep = new Sweep(this::examine);
  private LongSet seen = new LongOpenHashSet();
  private int shape = -1;
  private int block;

  private OverlapFinder(Sites sites, Screens screens, Consumer<Overlap> consumer) {
    this.sites = sites;
    this.screens = screens;
    this.consumer = consumer;
  }

  static void find(Database database, Sites sites, Screens screens, Consumer<Overlap> consumer) {
    OverlapFinder finder = new OverlapFinder(sites, screens, consumer);
    database.scan(Resources.text("schemas/narrowing/runs.sql"), finder::add);
    finder.sweep.finish();
  }

  private void add(long[] run) {
    if (run[0] != shape || run[1] != block) {
      sweep.finish();
      shape = (int) run[0];
      block = (int) run[1];
      seen = seen.isEmpty() ? seen : new LongOpenHashSet();
    }
    Visitor visitor = new Visitor((int) run[6], (int) run[7], (int) run[8], (int) run[9]);
    sweep.add(visitor, sites.kind(visitor.site()), run[2], run[3], run[4], run[5]);
  }

  private void examine(long address, long length, Sweep present) {
    boolean alone = present.count() == 1 && present.visitor(0).strand() != 0;
    if (alone || !screens.anyConflict(present.kinds()) || !seen.add(present.signature())) {
      return;
    }
    if (seen.size() > SIGNATURES_REMEMBERED) {
      seen.clear();
    }
    List<Visitor> suspects = suspects(present);
    if (!suspects.isEmpty()) {
      consumer.accept(new Overlap(shape, block, address, length, suspects));
    }
  }

  /** Those present that the screens do not clear against everyone. */
  private List<Visitor> suspects(Sweep present) {
    Set<Visitor> visitors = new LinkedHashSet<>();
    Map<Sort, Integer> strands = new HashMap<>();
    for (int index = 0; index < present.count(); index++) {
      Visitor visitor = present.visitor(index);
      visitors.add(visitor);
      strands.merge(sortOf(visitor), visitor.strand(), (a, b) -> a.equals(b) ? a : 0);
    }
    Set<Sort> suspect = new HashSet<>();
    strands.forEach(
        (sort, strand) -> {
          for (Map.Entry<Sort, Integer> other : strands.entrySet()) {
            if ((strand == 0 || !strand.equals(other.getValue()))
                && screens.conflict(sort.kind(), other.getKey().kind())
                && !screens.exclude(sort.lockset(), other.getKey().lockset())) {
              suspect.add(sort);
              break;
            }
          }
        });
    return visitors.stream().filter(visitor -> suspect.contains(sortOf(visitor))).toList();
  }

  private Sort sortOf(Visitor visitor) {
    return new Sort(sites.kind(visitor.site()), visitor.lockset());
  }
}
