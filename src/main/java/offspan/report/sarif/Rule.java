package offspan.report.sarif;

import offspan.report.OwnFinding;
import offspan.report.Race;

/** A kind of result. Later releases keep the ids. */
record Rule(String id, String level, String text) {
  static final Rule RACE =
      new Rule(
          "data-race",
          "error",
          "Two accesses to one piece of memory can run at the same time, and one writes.");
  static final Rule UNCERTAIN =
      new Rule(
          "possible-data-race",
          "warning",
          "Two accesses race, unless they are ordered in a way that the trace does not show.");
  static final Rule HANDOFF =
      new Rule(
          "hand-off",
          "warning",
          "Only a value observed under a lock orders two accesses, which may be chance.");

  static Rule of(Race race) {
    return race.handoff() ? HANDOFF : race.uncertain() ? UNCERTAIN : RACE;
  }

  /** The prefix keeps a user's kinds apart from our rules, present and future. */
  static Rule of(OwnFinding finding) {
    return new Rule(
        "finding/" + finding.kind(),
        "warning",
        "The project's own rules report: " + finding.kind() + ".");
  }
}
