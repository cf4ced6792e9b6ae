package offspan.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import offspan.OffspanException;
import offspan.replay.Rows;
import offspan.store.Database;

/** Puts candidates to the rules in portions, and keeps one finding per pair of source locations. */
final class Judge {
  private static final int CANDIDATES_PER_ROUND = 1 << 19;

  private record Candidate(Contest contest, Touch earlier, Touch later) {}

  private final Database database;
  private final Rules rules;
  private final Sites sites;
  private final boolean keepCandidates;
  private final Comparator<Finding> bestFirst;
  private final List<Candidate> pending = new ArrayList<>();
  private final Long2ObjectMap<Witnesses> findings = new Long2ObjectOpenHashMap<>();

  /** How many candidates were kept from earlier rounds, which is the first pending one's number. */
  private int kept;

  /** With {@code keepCandidates}, the table {@code judged} ends up holding every one asked. */
  Judge(Database database, Rules rules, Sites sites, boolean keepCandidates) {
    this.database = database;
    this.rules = rules;
    this.sites = sites;
    this.keepCandidates = keepCandidates;
    bestFirst =
        Comparator.comparing(Finding::verdict)
            .thenComparingInt(finding -> finding.bytes().batch())
            .thenComparingInt(finding -> -sites.kind(finding.first().site()))
            .thenComparingInt(finding -> -sites.kind(finding.second().site()))
            .thenComparingLong(finding -> finding.bytes().address())
            .thenComparing(Finding::first, Touch.RECORDED_ORDER)
            .thenComparing(Finding::second, Touch.RECORDED_ORDER)
            .thenComparing(Finding::reason);
  }

  Sites sites() {
    return sites;
  }

  /** Whether two locations are known to race, so that further candidates can add nothing. */
  boolean settled(long locationPair) {
    Witnesses witnesses = findings.get(locationPair);
    return witnesses != null && witnesses.best().verdict() == Finding.Verdict.RACE;
  }

  /** Whether every pair of locations that could race in an overlap is known to. */
  boolean settled(Overlap overlap, Screens screens) {
    if (findings.isEmpty()) {
      return false;
    }
    Long2ObjectMap<Visitor> distinct = new Long2ObjectOpenHashMap<>();
    overlap
        .visitors()
        .forEach(visitor -> distinct.put((long) visitor.site << 32 | visitor.lockset, visitor));
    for (Visitor a : distinct.values()) {
      for (Visitor b : distinct.values()) {
        if (screens.conflict(sites.kind(a.site), sites.kind(b.site))
            && !screens.exclude(a.lockset, b.lockset)
            && !settled(sites.locationPair(a.site, b.site))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Always true, so that it can end a {@link Duel.Pairs}. */
  boolean add(Contest contest, Touch earlier, Touch later) {
    pending.add(new Candidate(contest, earlier, later));
    if (pending.size() == CANDIDATES_PER_ROUND) {
      flush();
    }
    return true;
  }

  void addAllPairs(Contest contest) {
    List<Touch> touches = contest.touches();
    for (int later = 1; later < touches.size(); later++) {
      for (int earlier = 0;
          touches.get(earlier).segment() < touches.get(later).segment();
          earlier++) {
        add(contest, touches.get(earlier), touches.get(later));
      }
    }
  }

  void flush() {
    if (pending.isEmpty()) {
      return;
    }
    Rows questions = new Rows("candidates", 8);
    Batches batches = Batches.NONE;
    for (Candidate candidate : pending) {
      Contest contest = candidate.contest();
      batches = batches.with(contest.batch());
      questions.add(kept + (long) questions.size());
      questions.add(candidate.earlier().segment()).add(candidate.earlier().site());
      questions.add(candidate.later().segment()).add(candidate.later().site());
      questions
          .add(contest.object())
          .add(contest.overlap().address())
          .add(contest.overlap().length());
    }
    rules.ask(
        questions, batches, EnumSet.of(Answer.RACE, Answer.UNCERTAIN, Answer.HANDOFF), this::read);
    pending.clear();
  }

  /** Judges what is pending, and returns the findings in the order of their locations. */
  List<Witnesses> finish() {
    flush();
    return findings.keySet().longStream().sorted().mapToObj(findings::get).toList();
  }

  private void read(Rules.Tables answers) {
    Int2ObjectMap<String> doubts = reasons(answers.of(Answer.UNCERTAIN));
    database.scanTemporary(
        "FROM " + answers.of(Answer.RACE) + " ORDER BY c0",
        row -> {
          String doubt = doubts.get((int) row[0]);
          if (doubt == null) {
            keep(row[0], Finding.Verdict.RACE, "", 0);
          } else {
            keep(row[0], Finding.Verdict.UNCERTAIN, doubt, 0);
          }
        });
    database.scanTemporary(
        "SELECT c0, min(c1) FROM " + answers.of(Answer.HANDOFF) + " GROUP BY c0 ORDER BY c0",
        row -> keep(row[0], Finding.Verdict.HANDOFF, "", row[1]));
    if (keepCandidates) {
      database.execute("INSERT INTO judged FROM candidates");
      kept += pending.size();
    }
  }

  private Int2ObjectMap<String> reasons(String table) {
    Int2ObjectMap<String> reasons = new Int2ObjectOpenHashMap<>();
    database
        .query(
            "SELECT c0, min(c1) FROM " + table + " GROUP BY c0",
            row -> Map.entry(row.getInt(1), row.getString(2)))
        .forEach(entry -> reasons.put(entry.getKey().intValue(), entry.getValue()));
    return reasons;
  }

  private void keep(long pair, Finding.Verdict verdict, String reason, long cell) {
    if (pair < kept || pair >= kept + (long) pending.size()) {
      throw new OffspanException("the rules report the pair " + pair + ", which is no candidate");
    }
    Candidate candidate = pending.get((int) pair - kept);
    Contest contest = candidate.contest();
    Touch a = candidate.earlier();
    Touch b = candidate.later();
    int order = sites.location(a.site()) - sites.location(b.site());
    boolean swap = order > 0 || (order == 0 && sites.kind(a.site()) < sites.kind(b.site()));
    Overlap overlap = contest.overlap();
    Finding.Bytes bytes =
        new Finding.Bytes(
            overlap.batch(),
            overlap.block(),
            contest.object(),
            overlap.address(),
            overlap.length());
    Finding finding = new Finding(verdict, swap ? b : a, swap ? a : b, bytes, reason, cell);
    Witnesses known =
        findings.putIfAbsent(sites.locationPair(a.site(), b.site()), new Witnesses(finding));
    if (known != null) {
      known.add(finding, bestFirst);
    }
  }
}
