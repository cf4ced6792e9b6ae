package offspan.analysis.batches;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import offspan.analysis.rules.Scope;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;
import offspan.replay.Table;
import offspan.store.Spools;
import offspan.trace.Share;

/**
 * Batches that are put to the rules together, on the facts of one scope.
 *
 * @param preview whether this is only the start of a long batch. A race in a hot loop shows there,
 *     and the millions of segments that follow then need not be asked about.
 */
public record Portion(Iterable<Batch> batches, Scope scope, boolean preview) {
  /**
   * Each evaluation of the rules has a fixed cost, so portions grow to this many times the first.
   */
  private static final int LARGEST = 32;

  private static final int GROWTH = 16;

  /** Divides a share of a trace into portions. The spans come last, and fall to the first share. */
  public static Iterable<Portion> of(Spools spools, Share share, Plan plan) {
    int fewest = plan.thresholds().portionEvents();
    boolean apart = plan.takes(Shortcut.BATCHES);
    Batches batches = new Batches(spools.of(Table.STEPS), apart, fewest * LARGEST);
    List<Batch> spans = apart && share.from() == 0 ? Spans.of(spools) : List.of();
    Supplier<Stream<List<Batch>>> lists =
        () -> Stream.concat(batches.within(share), Stream.of(spans));
    if (!plan.takes(Shortcut.FACTS)) {
      Iterable<Batch> all = () -> lists.get().flatMap(List::stream).iterator();
      return List.of(new Portion(all, Scope.WHOLE_TRACE, false));
    }
    return () -> {
      Divider divider = new Divider(fewest);
      return lists.get().flatMap(some -> divider.divide(some).stream()).iterator();
    };
  }

  /** Makes portions of consecutive batches, each with more room than the one before. */
  private static final class Divider {
    private final int fewest;
    private int room;

    Divider(int fewest) {
      this.fewest = fewest;
      room = fewest;
    }

    List<Portion> divide(List<Batch> batches) {
      List<Portion> portions = new ArrayList<>();
      for (int start = 0, end; start < batches.size(); start = end) {
        Batch first = batches.get(start);
        int last = first.lastEvent();
        for (long length = fewest; length * GROWTH < last - first.id; length *= GROWTH) {
          int cut = first.id + (int) length;
          portions.add(new Portion(List.of(first.upTo(cut)), new Scope(first.id, cut), true));
        }
        for (end = start + 1;
            end < batches.size() && batches.get(end).lastEvent() - first.id <= room;
            end++) {
          last = Math.max(last, batches.get(end).lastEvent());
        }
        portions.add(new Portion(batches.subList(start, end), new Scope(first.id, last), false));
        // The last batch that starts in a stretch may end well past it.
        room = Math.min(2 * LARGEST * fewest, room * GROWTH);
      }
      return portions;
    }
  }
}
