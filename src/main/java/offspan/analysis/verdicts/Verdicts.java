package offspan.analysis.verdicts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.analysis.history.Candidate;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.base.OffspanException;
import offspan.replay.Rows;

/** Puts candidates to the rules, and keeps what those report. */
public final class Verdicts {
  private record Report(long pair, Finding.Verdict verdict, String reason, long cell) {}

  private final Rules rules;
  private final Findings findings;

  public Verdicts(Rules rules, Findings findings) {
    this.rules = rules;
    this.findings = findings;
  }

  /** Asks about the meetings whose lines are not yet known to race. */
  public void reach(MeetingCandidates meetings) {
    reach(
        meetings.candidates().stream().filter(each -> !findings.isRace(each)).toList(),
        meetings.scope(),
        false);
  }

  /**
   * Only a race is sure to stand in the rest of a batch, so a {@code preview} keeps nothing else.
   */
  void reach(List<Candidate> candidates, Scope scope, boolean preview) {
    if (candidates.isEmpty()) {
      return;
    }
    rules.pose(rowsOf(candidates));
    try (Rules.Answers answers =
        rules.ask(scope, Answer.RACE, Answer.UNCERTAIN, Answer.HANDOFF, Answer.FEWEST_THREADS)) {
      Map<Long, Long> teams = new HashMap<>();
      if (candidates.get(0).meeting() != 0) {
        answers.scan(Answer.FEWEST_THREADS, "FROM %s", row -> teams.put(row[0], row[1]));
      }
      for (Report report : read(answers)) {
        if (report.pair < 0 || report.pair >= candidates.size()) {
          throw new OffspanException(
              "the rules report the pair " + report.pair + ", which is no candidate");
        }
        Candidate candidate = candidates.get((int) report.pair);
        Finding.Iterations iterations =
            candidate.meeting() == 0
                ? Finding.Iterations.NONE
                : new Finding.Iterations(
                    candidate.meeting(), teams.getOrDefault(report.pair, Long.MAX_VALUE));
        if (!preview || report.verdict == Finding.Verdict.RACE) {
          findings.add(candidate, scope, report.verdict, report.reason, report.cell, iterations);
        }
      }
    }
    rules.forgetQuestions();
  }

  private static Rows rowsOf(List<Candidate> candidates) {
    Rows rows = new Rows("candidates", 9);
    for (Candidate candidate : candidates) {
      rows.add(rows.size());
      rows.add(candidate.earlier().time()).add(candidate.earlier().site());
      rows.add(candidate.later().time()).add(candidate.later().site());
      rows.add(candidate.history().object()).add(candidate.address()).add(candidate.length());
      rows.add(candidate.meeting());
    }
    return rows;
  }

  private static List<Report> read(Rules.Answers answers) {
    Map<Long, String> doubts = new HashMap<>();
    answers
        .query(
            Answer.UNCERTAIN,
            "SELECT c0, min(c1) FROM %s GROUP BY c0",
            row -> Map.entry(row.getLong(1), row.getString(2)))
        .forEach(doubt -> doubts.put(doubt.getKey(), doubt.getValue()));
    List<Report> reports = new ArrayList<>();
    answers.scan(
        Answer.RACE,
        "FROM %s ORDER BY c0",
        row -> {
          String doubt = doubts.get(row[0]);
          reports.add(
              doubt == null
                  ? new Report(row[0], Finding.Verdict.RACE, "", 0)
                  : new Report(row[0], Finding.Verdict.UNCERTAIN, doubt, 0));
        });
    answers.scan(
        Answer.HANDOFF,
        "SELECT c0, min(c1) FROM %s GROUP BY c0 ORDER BY c0",
        row -> reports.add(new Report(row[0], Finding.Verdict.HANDOFF, "", row[1])));
    return reports;
  }
}
