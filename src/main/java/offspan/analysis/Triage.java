package offspan.analysis;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import offspan.replay.Rows;
import offspan.store.Database;
import org.jspecify.annotations.Nullable;

/** Clears what it can from outlines alone, so that sites are looked at only where that fails. */
final class Triage {
  /** Some bytes of one block, as one footprint touches them. */
  private record Place(int footprint, int block) {}

  private final Database database;
  private final Rules rules;
  private final Screens screens;
  private final int fewPairs;

  /** For each place, the lowest suspect address and the one after the highest. */
  private final Map<Place, long[]> ranges = new HashMap<>();

  private final Map<Integer, Set<Place>> placesByBatch = new HashMap<>();

  private Triage(Database database, Rules rules, Screens screens, int fewPairs) {
    this.database = database;
    this.rules = rules;
    this.screens = screens;
    this.fewPairs = fewPairs;
  }

  /** Fills the table {@code suspects}, loads the runs that it names, and says if there are any. */
  static boolean findSuspects(Database database, Rules rules, Screens screens, int fewPairs) {
    Triage triage = new Triage(database, rules, screens, fewPairs);
    Contests contests = new Contests(database, triage::examine);
    OverlapFinder.find(database, OverlapFinder.Pass.OUTLINE, Sites.KINDS, screens, contests::add);
    contests.flush();
    if (triage.ranges.isEmpty()) {
      return false;
    }
    triage.storeSuspects();
    return true;
  }

  private void examine(Contests contests) {
    Chains chains = new Chains(Sites.KINDS, screens);
    long[] pairs = {0};
    contests.forEach(
        contest -> {
          pairs[0] += contest.pairs();
          chains.add(contest);
        });
    if (pairs[0] > fewPairs) {
      chains.ask(database, rules);
    }
    if (!chains.allHold()) {
      Overlap[] latest = new Overlap[1];
      contests.forEach(
          contest -> {
            if (!isSame(contest.overlap(), latest[0]) && !chains.holds(contest)) {
              latest[0] = contest.overlap();
              suspect(contest.overlap());
            }
          });
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing all visitors would take too long.
  private static boolean isSame(Overlap overlap, @Nullable Overlap other) {
    return overlap == other;
  }

  private void suspect(Overlap overlap) {
    Set<Place> places = placesByBatch.computeIfAbsent(overlap.batch(), unused -> new HashSet<>());
    for (Visitor visitor : overlap.visitors()) {
      Place place = new Place(visitor.footprint(), overlap.block());
      places.add(place);
      long[] range = ranges.computeIfAbsent(place, unused -> new long[] {Long.MAX_VALUE, 0});
      range[0] = Math.min(range[0], overlap.address());
      range[1] = Math.max(range[1], overlap.reach());
    }
  }

  /** The rules also need all that was touched under a mutex, to see what was observed. */
  private void storeSuspects() {
    Rows rows = new Rows("suspects", 5);
    BitSet footprints = new BitSet();
    placesByBatch.forEach(
        (batch, places) -> {
          for (Place place : places) {
            long[] range = requireNonNull(ranges.get(place));
            rows.add(batch).add(place.footprint()).add(place.block()).add(range[0]).add(range[1]);
            footprints.set(place.footprint());
          }
        });
    database.insert(rows);
    BitSet locked = new BitSet();
    database.scan(
        "SELECT DISTINCT footprint FROM groups SEMI JOIN suspects USING (batch) WHERE lockset <> 0",
        row -> locked.set((int) row[0]));
    database
        .details()
        .loadRuns(
            (footprint, block, start, end) -> {
              long[] range =
                  footprints.get(footprint) ? ranges.get(new Place(footprint, block)) : null;
              return locked.get(footprint) || (range != null && start < range[1] && end > range[0]);
            });
  }
}
