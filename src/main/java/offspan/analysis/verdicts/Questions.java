package offspan.analysis.verdicts;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.OffspanException;
import offspan.analysis.batches.Portion;
import offspan.analysis.history.Access;
import offspan.analysis.history.AccessHistory;
import offspan.analysis.history.Candidate;
import offspan.analysis.history.SegmentGuards;
import offspan.analysis.history.UnorderedPairs;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Rules;
import offspan.analysis.sharing.Sites;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;
import offspan.replay.Rows;

/** Puts the candidates of one portion to the rules, in rounds, and keeps what those report. */
public final class Questions {
  /** Histories wait until they have this many accesses: few at first, then more. */
  private static final int FIRST_BACKLOG = 1 << 14;

  private static final int LARGEST_BACKLOG = 1 << 20;

  /** The same for candidates. */
  private static final int FIRST_ROUND = 1 << 10;

  private static final int LARGEST_ROUND = 1 << 19;

  /** A racing pair of lines nearly always shows among its first few candidates. */
  private static final int SAMPLE = 16;

  /** Where there are few pairs in all, more are tried, to see how widespread a race is. */
  private static final int GENEROUS_SAMPLE = 256;

  private final Rules rules;
  private final Sites sites;
  private final Findings findings;
  private final Portion portion;
  private final Plan plan;
  private final UnorderedPairs pairs;
  private final List<AccessHistory> backlog = new ArrayList<>();
  private final List<Candidate> pending = new ArrayList<>();
  private long backlogAccesses;
  private long backlogRoom = FIRST_BACKLOG;
  private long allowance;
  private int round = LARGEST_ROUND;

  /** Past the allowance of its plan, it throws {@link TooManyPairs}. */
  public Questions(
      Rules rules,
      Sites sites,
      Findings findings,
      Portion portion,
      Plan plan,
      UnorderedPairs pairs) {
    this.rules = rules;
    this.sites = sites;
    this.findings = findings;
    this.portion = portion;
    this.plan = plan;
    this.pairs = pairs;
    allowance = plan.allowance();
  }

  /**
   * Takes the histories of a location. The first are asked about soon, since that spares the search
   * for lines that turn out to race.
   */
  public void add(List<AccessHistory> histories) {
    if (plan.isExhaustive()) {
      askAll(histories);
      return;
    }
    for (AccessHistory history : histories) {
      backlog.add(history);
      backlogAccesses += history.accesses().size();
    }
    if (backlogAccesses > backlogRoom) {
      finish();
      backlogRoom = Math.min(LARGEST_BACKLOG, 8 * backlogRoom);
    }
  }

  /** Asks about all that is waiting. */
  public void finish() {
    askUnordered();
    backlog.clear();
    backlogAccesses = 0;
    askPending();
  }

  /** Asks about the unordered pairs of the backlog, until each pair of lines is settled. */
  private void askUnordered() {
    spend(backlog.size());
    boolean few =
        backlog.stream().mapToLong(AccessHistory::pairs).sum() <= plan.thresholds().fewPairs();
    List<AccessHistory> histories =
        few || !plan.takes(Shortcut.GUARDS)
            ? backlog
            : SegmentGuards.addTo(backlog, rules, portion.scope());
    int sample = few ? GENEROUS_SAMPLE : Math.min(SAMPLE, 1 + plan.thresholds().fewPairs());
    Long2IntOpenHashMap tried = new Long2IntOpenHashMap();
    round = LARGEST_ROUND;
    for (AccessHistory history : histories) {
      pairs.forEach(
          history,
          lines -> tried.get(lines) < sample && !findings.isRace(lines),
          candidate -> {
            tried.addTo(sites.linePair(candidate.earlier().site(), candidate.later().site()), 1);
            ask(candidate);
          });
    }
    askPending();
    tried.keySet().removeIf(lines -> tried.get(lines) < sample || findings.isRace(lines));
    if (!portion.preview() && !tried.isEmpty()) {
      round = FIRST_ROUND;
      for (AccessHistory history : histories) {
        pairs.forEach(
            history, lines -> tried.containsKey(lines) && !findings.isRace(lines), this::ask);
      }
      askPending();
    }
  }

  /** Asks about each pair at the location where its two pieces begin to overlap. */
  private void askAll(List<AccessHistory> histories) {
    spend(1);
    for (AccessHistory history : histories) {
      List<Access> accesses = history.accesses();
      for (Access later : accesses) {
        for (int earlier = 0; accesses.get(earlier).time() < later.time(); earlier++) {
          Candidate candidate = new Candidate(history, accesses.get(earlier), later);
          if (candidate.address() == history.address()) {
            ask(candidate);
          }
        }
      }
    }
  }

  private void askPending() {
    if (pending.isEmpty()) {
      return;
    }
    Rows rows = new Rows("candidates", 8);
    for (Candidate candidate : pending) {
      rows.add(rows.size());
      rows.add(candidate.earlier().time()).add(candidate.earlier().site());
      rows.add(candidate.later().time()).add(candidate.later().site());
      rows.add(candidate.history().object()).add(candidate.address()).add(candidate.length());
    }
    rules.pose(rows);
    try (Rules.Answers answers =
        rules.ask(portion.scope(), Answer.RACE, Answer.UNCERTAIN, Answer.HANDOFF)) {
      read(answers);
    }
    rules.forgetQuestions();
    pending.clear();
  }

  private void ask(Candidate candidate) {
    spend(1);
    pending.add(candidate);
    if (pending.size() >= round) {
      askPending();
      round = Math.min(LARGEST_ROUND, 8 * round);
    }
  }

  private void spend(int cost) {
    allowance -= cost;
    if (allowance < 0) {
      throw new TooManyPairs();
    }
  }

  /** Only a race is sure to stand in the rest of the batch, so a preview keeps nothing else. */
  private void read(Rules.Answers answers) {
    Map<Long, String> doubts = new HashMap<>();
    answers
        .query(
            Answer.UNCERTAIN,
            "SELECT c0, min(c1) FROM %s GROUP BY c0",
            row -> Map.entry(row.getLong(1), row.getString(2)))
        .forEach(doubt -> doubts.put(doubt.getKey(), doubt.getValue()));
    answers.scan(
        Answer.RACE,
        "FROM %s ORDER BY c0",
        row -> {
          String doubt = doubts.get(row[0]);
          if (doubt == null) {
            keep(row[0], Finding.Verdict.RACE, "", 0);
          } else if (!portion.preview()) {
            keep(row[0], Finding.Verdict.UNCERTAIN, doubt, 0);
          }
        });
    if (!portion.preview()) {
      answers.scan(
          Answer.HANDOFF,
          "SELECT c0, min(c1) FROM %s GROUP BY c0 ORDER BY c0",
          row -> keep(row[0], Finding.Verdict.HANDOFF, "", row[1]));
    }
  }

  private void keep(long pair, Finding.Verdict verdict, String reason, long cell) {
    if (pair < 0 || pair >= pending.size()) {
      throw new OffspanException("the rules report the pair " + pair + ", which is no candidate");
    }
    findings.add(pending.get((int) pair), portion.scope(), verdict, reason, cell);
  }
}
