package offspan.analysis.verdicts;

import java.util.ArrayList;
import java.util.List;
import offspan.analysis.batches.Segment;
import offspan.analysis.history.Access;
import offspan.analysis.history.AccessHistory;
import offspan.analysis.history.Candidate;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Guards;
import offspan.analysis.sharing.SharedBytes;
import offspan.analysis.sharing.Use;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;
import offspan.base.Resources;
import offspan.replay.Table;
import offspan.store.Database;

/**
 * Some meetings of two iterations, to be judged on the facts of one scope. The recorder has found
 * these pairs already, so they need no search.
 */
public record MeetingCandidates(Scope scope, List<Candidate> candidates) {
  private static final int FIRST_SIDE = 7;
  private static final int SECOND_SIDE = 12;

  /** All those of a trace that no common lock rules out, in recorded order. */
  public static List<MeetingCandidates> of(Database database, SharedBytes shared, Plan plan) {
    List<MeetingCandidates> groups = new ArrayList<>();
    if (database.spools().of(Table.MEETING_ROWS).rows() == 0) {
      return groups;
    }
    String query =
        database
            .query(
                "SELECT min(first_segment), max(second_segment) FROM meeting_rows",
                row ->
                    Resources.text("schemas/check/meetings.sql")
                        .replace("$first", row.getString(1))
                        .replace("$last", row.getString(2)))
            .get(0);
    database.scanTemporary(
        query,
        row -> {
          Access first = access(row, FIRST_SIDE, shared);
          Access second = access(row, SECOND_SIDE, shared);
          if (first.time() == second.time()
              || first.guards().common(second.guards()) == Guards.NO_GUARD) {
            AccessHistory history =
                new AccessHistory(
                    (int) row[2], (int) row[3], (int) row[4], row[5], List.of(first, second));
            add(groups, new Candidate(history, first, second, (int) row[0]), (int) row[1], plan);
          }
        });
    return groups;
  }

  /** An evaluation of the rules costs as much as some thousand events more in its scope do. */
  private static void add(
      List<MeetingCandidates> groups, Candidate candidate, int begun, Plan plan) {
    Scope scope =
        plan.takes(Shortcut.FACTS) ? new Scope(begun, candidate.later().time()) : Scope.WHOLE_TRACE;
    List<Candidate> candidates = new ArrayList<>();
    if (!groups.isEmpty()) {
      MeetingCandidates last = groups.get(groups.size() - 1);
      if (scope.first() - last.scope.last() <= plan.thresholds().portionEvents()) {
        groups.remove(groups.size() - 1);
        scope = new Scope(last.scope.first(), Math.max(scope.last(), last.scope.last()));
        candidates = last.candidates;
      }
    }
    candidates.add(candidate);
    groups.add(new MeetingCandidates(scope, candidates));
  }

  /**
   * What else the site touched in its segment is no part of the meeting, so it has no footprint.
   */
  private static Access access(long[] row, int at, SharedBytes shared) {
    Segment segment = new Segment((int) row[at], (int) row[at + 1], (int) row[at + 2]);
    Guards guards = shared.guardsOf((int) row[at + 3]);
    Use use = new Use((int) row[at + 4], 0, guards, row[5], row[5] + row[6], List.of(segment));
    return new Access(segment, use, guards);
  }
}
