package offspan.analysis.verdicts;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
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

/** Puts the candidates of one portion to the rules, in rounds. */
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
  private final Verdicts verdicts;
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
    this.verdicts = new Verdicts(rules, findings);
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
        (few && !rules.give(Answer.MUTEX_GUARD)) || !plan.takes(Shortcut.GUARDS)
            ? backlog
            : SegmentGuards.addTo(backlog, sites, rules, portion.scope());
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
    verdicts.reach(pending, portion.scope(), portion.preview());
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
}
