package offspan.analysis.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import offspan.analysis.order.Order;
import offspan.analysis.order.OrderIndex;
import offspan.analysis.sharing.Conflicts;
import offspan.analysis.sharing.Guards;
import offspan.analysis.sharing.Sites;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;

/** Finds the pairs of a history that conflict, and have neither a path nor a common guard. */
public final class UnorderedPairs {
  /** The accesses of a history that have one line and one kind, with the bytes that they cover. */
  private static final class Side {
    final List<Access> accesses = new ArrayList<>();
    long start = Long.MAX_VALUE;
    long end;

    void add(Access access) {
      accesses.add(access);
      start = Math.min(start, access.use().start());
      end = Math.max(end, access.use().end());
    }

    int site() {
      return accesses.get(0).site();
    }
  }

  /** Accesses that differ only in their place within one strand. */
  private record Series(int strand, int label, int site, Guards guards) {
    Series(Access access) {
      this(access.segment().strand(), access.segment().label(), access.site(), access.guards());
    }
  }

  private final Sites sites;
  private final Conflicts conflicts;
  private final Order order;
  private final Plan plan;
  private final LongPredicate handedOff;

  /** {@code handedOff} says whether a pair of lines is known to be a hand-off, at least. */
  public UnorderedPairs(
      Sites sites, Conflicts conflicts, Order order, Plan plan, LongPredicate handedOff) {
    this.sites = sites;
    this.conflicts = conflicts;
    this.order = order;
    this.plan = plan;
    this.handedOff = handedOff;
  }

  /** Whether some accesses have such a pair. An exhaustive search takes them all to have one. */
  public boolean any(List<Access> accesses) {
    if (plan.isExhaustive()) {
      return true;
    }
    OrderIndex index = order.index();
    int inOrder = 1;
    while (inOrder < accesses.size()
        && index.precedesInTree(
            accesses.get(inOrder - 1).segment(), accesses.get(inOrder).segment())) {
      inOrder++;
    }
    return inOrder < accesses.size()
        && accesses.stream()
            .mapToInt(access -> sites.kind(access.site()))
            .distinct()
            .anyMatch(kind -> anyAfter(kind, accesses, index));
  }

  /** Passes on the pairs of a history, for each pair of lines as long as that is {@code wanted}. */
  public void forEach(AccessHistory history, LongPredicate wanted, Consumer<Candidate> found) {
    Map<Long, Side> sides = new LinkedHashMap<>();
    for (Access access : history.accesses()) {
      long key = (long) sites.line(access.site()) << 32 | sites.kind(access.site());
      sides.computeIfAbsent(key, unused -> new Side()).add(access);
    }
    for (Side earlier : sides.values()) {
      for (Side later : sides.values()) {
        long lines = sites.linePair(earlier.site(), later.site());
        if (conflicts.between(sites.kind(earlier.site()), sites.kind(later.site()))
            && wanted.test(lines)) {
          forEach(
              earlier,
              later,
              (a, b) -> {
                Candidate candidate = new Candidate(history, a, b);
                // Without that shortcut, the two were also met where their pieces begin to overlap.
                if (plan.takes(Shortcut.BYTES) || candidate.address() == history.address()) {
                  found.accept(candidate);
                }
                return wanted.test(lines);
              });
        }
      }
    }
  }

  private boolean isExclusive(Access access) {
    int kind = sites.kind(access.site());
    return access.guards().equals(Guards.NONE) && conflicts.between(kind, kind);
  }

  /** Whether an access of one kind is the earlier of such a pair. */
  private boolean anyAfter(int kind, List<Access> accesses, OrderIndex index) {
    EarlierAccesses earlier = new EarlierAccesses(this::isExclusive);
    int added = 0;
    for (Access later : accesses) {
      if (conflicts.between(kind, sites.kind(later.site()))) {
        for (; accesses.get(added).time() < later.time(); added++) {
          if (sites.kind(accesses.get(added).site()) == kind) {
            earlier.add(accesses.get(added));
          }
        }
        if (!earlier.forEachUnordered(later, index, access -> false, 0, access -> false)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Stops when {@code found} returns false. */
  private void forEach(Side first, Side second, BiPredicate<Access, Access> found) {
    boolean nearest = plan.takes(Shortcut.NEAREST);
    long lines = sites.linePair(first.site(), second.site());
    Map<Series, Integer> latestFirst = new HashMap<>();
    Map<Series, Integer> latestSecond = new HashMap<>();
    Predicate<Access> superseded =
        access -> nearest && latestFirst.getOrDefault(new Series(access), 0) > access.time();
    EarlierAccesses earlier = new EarlierAccesses(this::isExclusive);
    int added = 0;
    for (Access later : second.accesses) {
      for (;
          added < first.accesses.size() && first.accesses.get(added).time() < later.time();
          added++) {
        Access access = first.accesses.get(added);
        earlier.add(access);
        latestFirst.put(new Series(access), access.time());
      }
      Integer previous = nearest ? latestSecond.put(new Series(later), later.time()) : null;
      int since = previous == null ? 0 : previous;
      if (added == 0 || first.accesses.get(added - 1).time() < since) {
        continue;
      }
      OrderIndex index =
          handedOff.test(lines)
              ? order.indexWithHandoffs(
                  Math.max(first.start, second.start), Math.min(first.end, second.end))
              : order.index();
      if (!earlier.forEachUnordered(later, index, superseded, since, a -> found.test(a, later))) {
        return;
      }
    }
  }
}
