package offspan.analysis.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import offspan.analysis.batches.Segment;
import offspan.analysis.order.OrderIndex;
import offspan.analysis.sharing.Guards;
import org.jspecify.annotations.Nullable;

/**
 * Some accesses that later ones are compared with, in recorded order. It finds every one that a
 * later access neither follows nor shares a guard with, without going through the others.
 *
 * <p>Accesses that were cleared for one reason are bundled under that reason: a guard that all
 * have, or a segment that all precede. The next access is compared with the reason alone, and a
 * bundle is opened only if that fails. So a thousand readers before a join and a thousand writers
 * after it take some two thousand steps, and not a million.
 */
final class EarlierAccesses {
  /**
   * One access, or else some parts.
   *
   * @param guard one that all have, or none
   * @param hold for the guard of a mutex, the latest of their holds
   * @param successor if there is no such guard, a segment that all precede or lie in
   */
  private record Bundle(
      @Nullable Access access, List<Bundle> parts, int guard, int hold, Segment successor) {
    static Bundle guarded(List<Bundle> parts, int guard, int hold) {
      return new Bundle(null, parts, guard, hold, parts.get(0).successor());
    }

    static Bundle preceding(List<Bundle> parts, Segment successor) {
      return new Bundle(null, parts, Guards.NO_GUARD, 0, successor);
    }
  }

  /** Among more bundles than this, it pays to look for the joins that they have in common. */
  private static final int FEW = 8;

  private static final Comparator<Bundle> BY_STRAND =
      Comparator.comparingLong(
          bundle -> (long) bundle.successor().strand() << 32 | bundle.successor().number());

  private final Predicate<Access> exclusive;
  private final List<Bundle> ordered = new ArrayList<>();
  private final List<Bundle> guarded = new ArrayList<>();
  private List<Bundle> bundles = new ArrayList<>();
  private List<Bundle> open = new ArrayList<>();

  /** {@code exclusive} says of an access whether those to come must follow it, unless they race. */
  EarlierAccesses(Predicate<Access> exclusive) {
    this.exclusive = exclusive;
  }

  void add(Access access) {
    bundles.add(new Bundle(access, List.of(), Guards.NO_GUARD, 0, access.segment()));
  }

  /**
   * Shows {@code found} each that is not cleared against a later access, until that returns false.
   * Nothing more can be asked after that.
   *
   * @param needless those that can be forgotten
   * @param since those before this segment need not be compared
   */
  boolean forEachUnordered(
      Access later,
      OrderIndex order,
      Predicate<Access> needless,
      int since,
      Predicate<Access> found) {
    List<Bundle> waiting = bundles;
    bundles = open;
    open = waiting;
    while (!waiting.isEmpty()) {
      Bundle bundle = waiting.remove(waiting.size() - 1);
      Access access = bundle.access();
      if (access != null && needless.test(access)) {
        continue;
      }
      if (access != null && access.time() < since) {
        bundles.add(bundle);
      } else if (!clear(bundle, later, order)) {
        if (access == null) {
          waiting.addAll(bundle.parts());
        } else if (found.test(access)) {
          bundles.add(bundle);
        } else {
          return false;
        }
      }
    }
    bundleGuarded();
    bundleOrdered(later, order);
    return true;
  }

  private boolean clear(Bundle bundle, Access later, OrderIndex order) {
    if (bundle.guard() != Guards.NO_GUARD) {
      return later.guards().excludes(bundle.guard(), bundle.hold()) && guarded.add(bundle);
    }
    Access access = bundle.access();
    Guards own = access == null ? Guards.NONE : access.guards();
    int guard = own.common(later.guards());
    return guard != Guards.NO_GUARD
        ? guarded.add(Bundle.guarded(List.of(bundle), guard, own.hold()))
        : order.precedes(bundle.successor(), later.segment()) && ordered.add(bundle);
  }

  /** Leaves one bundle for each guard. */
  private void bundleGuarded() {
    guarded.sort(Comparator.comparingInt(Bundle::guard).thenComparingInt(Bundle::hold));
    for (int start = 0, end = 1; end <= guarded.size(); end++) {
      Bundle last = guarded.get(end - 1);
      if (end == guarded.size() || guarded.get(end).guard() != last.guard()) {
        List<Bundle> parts = guarded.subList(start, end);
        bundles.add(
            parts.size() == 1
                ? last
                : Bundle.guarded(List.copyOf(parts), last.guard(), last.hold()));
        start = end;
      }
    }
    guarded.clear();
  }

  /** Bundles them under early segments, which more of the accesses to come will follow. */
  private void bundleOrdered(Access later, OrderIndex order) {
    ordered.sort(BY_STRAND);
    int kept = 0;
    for (Bundle next : ordered) {
      Segment common = null;
      if (kept > 0) {
        Segment previous = ordered.get(kept - 1).successor();
        if (previous.strand() == next.successor().strand()) {
          common = previous.number() > next.successor().number() ? previous : next.successor();
        } else if (ordered.size() > FEW) {
          common = order.commonSuccessor(previous, next.successor(), later.segment());
        }
      }
      if (common == null) {
        ordered.set(kept++, next);
      } else {
        ordered.set(kept - 1, Bundle.preceding(List.of(ordered.get(kept - 1), next), common));
      }
    }
    if (kept > 2 || (kept > 0 && exclusive.test(later))) {
      bundles.add(Bundle.preceding(List.copyOf(ordered.subList(0, kept)), later.segment()));
    } else {
      bundles.addAll(ordered.subList(0, kept));
    }
    ordered.clear();
  }
}
