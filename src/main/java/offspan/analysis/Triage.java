package offspan.analysis;

import java.util.List;
import java.util.function.IntConsumer;
import offspan.store.Database;

/** Clears what it can from outlines alone, so that sites are looked at only where that fails. */
final class Triage {
  /** A run is long if it has this many times the events of a probe. */
  private static final int PROBES_IN_LONG_RUN = 16;

  private final Database database;
  private final Rules rules;
  private final Screens screens;
  private final int fewPairs;
  private final int probeLength;

  Triage(Database database, Rules rules, Screens screens, int fewPairs) {
    this.database = database;
    this.rules = rules;
    this.screens = screens;
    this.fewPairs = fewPairs;
    this.probeLength = 2 * fewPairs + 20;
  }

  /** Calls {@code search}, with the last segment to look at, for each portion of suspects. */
  void run(IntConsumer search) {
    long events =
        database.query("SELECT max(last_segment) FROM task_rows", row -> row.getLong(1)).get(0);
    Contests contests =
        new Contests(
            database,
            some -> {
              if (events > (long) PROBES_IN_LONG_RUN * probeLength) {
                probe(some, search);
              }
              some.lookUp(Contests.TO_THE_END);
              searchAll(broken(some), () -> search.accept(Contests.TO_THE_END));
            });
    OverlapFinder.find(database, OverlapFinder.Pass.OUTLINE, Sites.KINDS, screens, contests::add);
    contests.flush();
  }

  /**
   * A race in a hot loop shows in its first moments. Once those lines are known to race, the
   * millions of segments that follow need never be loaded.
   */
  private void probe(Contests contests, IntConsumer search) {
    int last = contests.firstBatch() + probeLength;
    contests.lookUp(last);
    List<Overlap> broken = broken(contests);
    searchAll(
        broken,
        () -> {
          search.accept(last);
          search.accept(Contests.TO_THE_END);
        });
    contests.remove(broken);
  }

  /** The overlaps that are not known to be in order. */
  private List<Overlap> broken(Contests contests) {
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
    return chains.allHold() ? List.of() : contests.overlapsWith(contest -> !chains.holds(contest));
  }

  private void searchAll(List<Overlap> overlaps, Runnable search) {
    Suspects suspects = new Suspects(database, search);
    overlaps.forEach(suspects::add);
    suspects.flush();
  }
}
