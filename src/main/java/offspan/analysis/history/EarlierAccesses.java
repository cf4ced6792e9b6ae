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
   * @param successor if there is no such guard, a segment that all precede or lie in
   */
  private record Bundle(@Nullable Access access, List<Bundle> parts, int guard, Segment successor) {
    static Bundle of(List<Bundle> parts, int guard, Segment successor) {
      return new Bundle(null, parts, guard, successor);
    }
  }

  /** Among more bundles than this, it pays to look for the joins that they have in common. */
  private static final int FEW = 8;

  private static final Comparator<Bundle> BY_STRAND =
      Comparator.comparingLong(
          bundle -> (long) bundle.successor().strand() << 32 | bundle.successor().number());

  private final List<Bundle> ordered = new ArrayList<>();
  private final List<Bundle> guarded = new ArrayList<>();
  private List<Bundle> bundles = new ArrayList<>();
  private List<Bundle> open = new ArrayList<>();

  void add(Access access) {
    bundles.add(new Bundle(access, List.of(), Guards.NO_GUARD, access.segment()));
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
      } else if (access != null && access.time() < since) {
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
    bundleOrdered(later.segment(), order);
    return true;
  }

  private boolean clear(Bundle bundle, Access later, OrderIndex order) {
    if (bundle.guard() != Guards.NO_GUARD) {
      return later.guards().has(bundle.guard()) && guarded.add(bundle);
    }
    Access access = bundle.access();
    int guard = access == null ? Guards.NO_GUARD : access.guards().common(later.guards());
    return guard != Guards.NO_GUARD
        ? guarded.add(Bundle.of(List.of(bundle), guard, bundle.successor()))
        : order.precedes(bundle.successor(), later.segment()) && ordered.add(bundle);
  }

  private void bundleGuarded() {
    guarded.sort(Comparator.comparingInt(Bundle::guard));
    for (int start = 0, end; start < guarded.size(); start = end) {
      Bundle first = guarded.get(start);
      end = start + 1;
      while (end < guarded.size() && guarded.get(end).guard() == first.guard()) {
        end++;
      }
      bundles.add(
          end == start + 1
              ? first
              : Bundle.of(
                  List.copyOf(guarded.subList(start, end)), first.guard(), first.successor()));
    }
    guarded.clear();
  }

  /** Bundles them under early segments, which more of the accesses to come will follow. */
  private void bundleOrdered(Segment later, OrderIndex order) {
    ordered.sort(BY_STRAND);
    int kept = 0;
    for (Bundle next : ordered) {
      Segment common = null;
      if (kept > 0) {
        Segment previous = ordered.get(kept - 1).successor();
        if (previous.strand() == next.successor().strand()) {
          common = previous.number() > next.successor().number() ? previous : next.successor();
        } else if (ordered.size() > FEW) {
          common = order.commonSuccessor(previous, next.successor(), later);
        }
      }
      if (common == null) {
        ordered.set(kept++, next);
      } else {
        ordered.set(
            kept - 1, Bundle.of(List.of(ordered.get(kept - 1), next), Guards.NO_GUARD, common));
      }
    }
    if (kept > 2) {
      bundles.add(Bundle.of(List.copyOf(ordered.subList(0, kept)), Guards.NO_GUARD, later));
    } else {
      bundles.addAll(ordered.subList(0, kept));
    }
    ordered.clear();
  }
}
