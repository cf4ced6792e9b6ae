package offspan.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import offspan.trace.Unchecked;
import offspan.trace.Warning;

/**
 * The outcome of a check.
 *
 * @param complete whether the trace could have supported a clean verdict
 * @param unchecked where some races are known not to have been looked for
 * @param findings races and hand-offs, one for each pair of source locations, in the order of
 *     those; after them, those that only the baseline has
 * @param allOwnFindings what the user's rules report beside those, and then what only the baseline
 *     has
 * @param unusedSuppressions the entries that matched no finding
 * @param shard which share of the check this is, if it is not the whole
 */
public record Report(
    boolean complete,
    List<String> warnings,
    List<Unchecked> unchecked,
    List<Race> findings,
    List<OwnFinding> allOwnFindings,
    List<String> unusedSuppressions,
    Optional<Shard> shard) {
  public static Report of(List<Warning> warnings) {
    return of(warnings, List.of(), List.of(), List.of());
  }

  public static Report of(
      List<Warning> warnings,
      List<Unchecked> unchecked,
      List<Race> findings,
      List<OwnFinding> ownFindings) {
    return new Report(
        warnings.stream().noneMatch(Warning::incomplete),
        warnings.stream().map(Warning::message).toList(),
        unchecked,
        findings,
        ownFindings,
        List.of(),
        Optional.empty());
  }

  /** Joins one report or more, to all of which the same suppressions were applied. */
  public static Report merge(List<Report> reports) {
    Map<Race, Race> races = new TreeMap<>(Race.BY_LOCATIONS);
    List<String> unused = new ArrayList<>(reports.get(0).unusedSuppressions());
    for (Report report : reports) {
      report.findings().forEach(race -> races.merge(race, race, Race::join));
      unused.retainAll(report.unusedSuppressions());
    }
    return new Report(
        reports.stream().allMatch(Report::complete),
        Warnings.joined(reports.stream().flatMap(report -> report.warnings().stream()).toList()),
        reports.stream().flatMap(report -> report.unchecked().stream()).distinct().toList(),
        List.copyOf(races.values()),
        OwnFinding.joined(
            reports.stream().flatMap(report -> report.allOwnFindings().stream()).toList()),
        unused,
        Optional.empty());
  }

  /** This report, with each warning saying which input it is about. */
  public Report about(String input) {
    return new Report(
        complete,
        warnings.stream().map(text -> text.startsWith(input) ? text : input + ": " + text).toList(),
        unchecked,
        findings,
        allOwnFindings,
        unusedSuppressions,
        shard);
  }

  /** This report, as that of one rank. */
  public Report onRank(int rank) {
    return new Report(
        complete,
        warnings,
        unchecked,
        findings.stream().map(race -> race.in(List.of(rank))).toList(),
        allOwnFindings.stream().map(finding -> finding.onRank(rank)).toList(),
        unusedSuppressions,
        shard);
  }

  public Report as(Shard share) {
    return new Report(
        complete,
        warnings,
        unchecked,
        findings,
        allOwnFindings,
        unusedSuppressions,
        Optional.of(share));
  }

  /** This report, with other findings. */
  public Report with(List<Race> races, List<OwnFinding> own) {
    return new Report(complete, warnings, unchecked, races, own, unusedSuppressions, shard);
  }

  /** This report, made incomplete for one more reason. */
  public Report lacking(String warning) {
    return new Report(
        false,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
        unchecked,
        findings,
        allOwnFindings,
        unusedSuppressions,
        shard);
  }

  /** Whether the run fails. With {@code strict}, hand-offs and the user's findings count too. */
  public boolean fails(boolean strict) {
    return !failures(strict).isEmpty() || (strict && !ownFindings().isEmpty());
  }

  /**
   * The pairs that fail the run: the races, and with {@code strict} the hand-offs too, unless the
   * baseline has them.
   */
  public List<Race> failures(boolean strict) {
    return pairs(strict).stream().filter(race -> race.baselineState().counts()).toList();
  }

  /**
   * The races that were found, and with {@code strict} the hand-offs too, whether the baseline has
   * them or not.
   */
  public List<Race> pairs(boolean strict) {
    return those(finding -> !finding.suppressed() && (strict || !finding.handoff()));
  }

  public List<Race> races() {
    return pairs(false);
  }

  public List<Race> handoffs() {
    return those(finding -> !finding.suppressed() && finding.handoff());
  }

  public List<Race> suppressed() {
    return those(Race::suppressed);
  }

  /** What the user's rules report, unless the baseline has it. */
  public List<OwnFinding> ownFindings() {
    return ownFindings(BaselineState::counts);
  }

  public List<OwnFinding> ownFindings(Predicate<BaselineState> test) {
    return allOwnFindings.stream().filter(finding -> test.test(finding.baselineState())).toList();
  }

  /** Whether this report or its baseline has any finding that was compared with the other. */
  public boolean compared() {
    return findings.stream().anyMatch(race -> race.baselineState() != BaselineState.NONE)
        || !ownFindings(state -> state != BaselineState.NONE).isEmpty();
  }

  /** Whether all of the check is in this report, and not just one share of several. */
  public boolean whole() {
    return shard.map(share -> share.count() == 1).orElse(true);
  }

  private List<Race> those(Predicate<Race> test) {
    return findings.stream().filter(race -> race.baselineState().found()).filter(test).toList();
  }
}
