package offspan.analysis;

import offspan.store.Database;

/** Clears what it can from outlines alone, so that sites are looked at only where that fails. */
final class Triage {
  private final Database database;
  private final Rules rules;
  private final Screens screens;
  private final int fewPairs;

  Triage(Database database, Rules rules, Screens screens, int fewPairs) {
    this.database = database;
    this.rules = rules;
    this.screens = screens;
    this.fewPairs = fewPairs;
  }

  void run(Suspects suspects) {
    Contests contests = new Contests(database, some -> examine(some, suspects));
    OverlapFinder.find(database, OverlapFinder.Pass.OUTLINE, Sites.KINDS, screens, contests::add);
    contests.flush();
    suspects.flush();
  }

  private void examine(Contests contests, Suspects suspects) {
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
      contests.forEachOverlapWith(contest -> !chains.holds(contest), suspects::add);
    }
  }
}
