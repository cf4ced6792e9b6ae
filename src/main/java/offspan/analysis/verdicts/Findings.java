package offspan.analysis.verdicts;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.List;
import offspan.analysis.history.Access;
import offspan.analysis.history.AccessHistory;
import offspan.analysis.history.Candidate;
import offspan.analysis.rules.Scope;
import offspan.analysis.sharing.Sites;

/** What the rules have reported so far, by pair of source lines. */
public final class Findings {
  private final Sites sites;
  private final Comparator<Finding> bestFirst;
  private final Long2ObjectMap<Witnesses> byLines = new Long2ObjectOpenHashMap<>();

  public Findings(Sites sites) {
    this.sites = sites;
    Comparator<Access> recorded =
        Comparator.comparingInt(Access::time).thenComparingInt(Access::site);
    bestFirst =
        Comparator.comparing(Finding::verdict)
            .thenComparingLong(finding -> finding.iterations().threads())
            .thenComparingInt(finding -> finding.place().batch())
            .thenComparingInt(finding -> -sites.kind(finding.first().site()))
            .thenComparingInt(finding -> -sites.kind(finding.second().site()))
            .thenComparingLong(finding -> finding.place().address())
            .thenComparing(Finding::first, recorded)
            .thenComparing(Finding::second, recorded)
            .thenComparing(Finding::reason);
  }

  /** Whether two lines are known to race, so that further candidates can add nothing. */
  public boolean isRace(long lines) {
    Witnesses witnesses = byLines.get(lines);
    return witnesses != null && witnesses.best().verdict() == Finding.Verdict.RACE;
  }

  boolean isRace(Candidate candidate) {
    return isRace(sites.linePair(candidate.earlier().site(), candidate.later().site()));
  }

  /** Whether two lines are known to be a hand-off, or worse. */
  public boolean has(long lines) {
    return byLines.containsKey(lines);
  }

  /** In the order of their lines. */
  public List<Witnesses> all() {
    return byLines.keySet().longStream().sorted().mapToObj(byLines::get).toList();
  }

  void add(
      Candidate candidate,
      Scope scope,
      Finding.Verdict verdict,
      String reason,
      long cell,
      Finding.Iterations iterations) {
    Access a = candidate.earlier();
    Access b = candidate.later();
    int order = sites.line(a.site()) - sites.line(b.site());
    boolean swap = order > 0 || (order == 0 && sites.kind(a.site()) < sites.kind(b.site()));
    AccessHistory history = candidate.history();
    Finding.Place place =
        new Finding.Place(
            scope,
            history.batch(),
            history.block(),
            history.object(),
            candidate.address(),
            candidate.length());
    Finding finding =
        new Finding(verdict, swap ? b : a, swap ? a : b, place, reason, cell, iterations);
    Witnesses known =
        byLines.putIfAbsent(sites.linePair(a.site(), b.site()), new Witnesses(finding));
    if (known != null) {
      known.add(finding, bestFirst);
    }
  }
}
