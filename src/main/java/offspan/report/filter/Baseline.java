package offspan.report.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import offspan.report.BaselineState;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.filter.Line.Position;
import offspan.trace.Unchecked;

/** Compares a report with an earlier one. Two findings are the same if their lines are. */
public final class Baseline {
  private static final Pattern EDGE_OF_NUMBER = Pattern.compile("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)");

  private final Report baseline;
  private final Report report;
  private final Map<String, String> moved;

  private Baseline(Report baseline, Report report) {
    this.baseline = baseline;
    this.report = report;
    moved = FileMatches.moved(baseline, report);
  }

  /** Gives each finding of the report its state, and adds those that only the baseline has. */
  public static Report compare(Report baseline, Report report) {
    Baseline comparison = new Baseline(baseline, report);
    return report.with(comparison.races(), comparison.ownFindings());
  }

  private List<Race> races() {
    LineMatches lines = new LineMatches(racingLines(baseline), racingLines(report), moved);
    Map<Set<Position>, Race> before = new HashMap<>();
    baseline.findings().forEach(old -> before.putIfAbsent(positions(old.places()), old));
    Set<Set<Position>> seen = new HashSet<>();
    List<Race> races = new ArrayList<>();
    for (Race race : report.findings()) {
      Optional<Set<Position>> earlier = earlier(race.places(), lines);
      earlier.ifPresent(seen::add);
      races.add(
          race.as(
              earlier
                  .map(before::get)
                  .map(old -> state(old, race, lines))
                  .orElse(BaselineState.NEW)));
    }
    for (Race old : baseline.pairs(true)) {
      if (!seen.contains(positions(old.places()))) {
        races.add(old.as(missing(old.places())));
      }
    }
    return races;
  }

  /** A pair that the baseline did not fail for is no excuse for a graver one on its lines. */
  private static BaselineState state(Race old, Race race, LineMatches lines) {
    if (!race.suppressed() && (old.suppressed() || (old.handoff() && !race.handoff()))) {
      return BaselineState.NEW;
    }
    return old.handoff() == race.handoff() && old.uncertain() == race.uncertain()
        ? unchanged(race.places(), lines)
        : BaselineState.UPDATED;
  }

  private List<OwnFinding> ownFindings() {
    LineMatches lines = new LineMatches(ownLines(baseline), ownLines(report), moved);
    List<OwnFinding> open = new ArrayList<>(baseline.allOwnFindings());
    List<OwnFinding> findings = new ArrayList<>();
    for (OwnFinding finding : report.allOwnFindings()) {
      Optional<OwnFinding> old = partner(finding, open, lines);
      old.ifPresent(open::remove);
      if (old.isEmpty()) {
        findings.add(finding.as(BaselineState.NEW));
      } else if (old.get().places().size() > finding.places().size()) {
        findings.add(finding.as(BaselineState.UPDATED));
      } else {
        findings.add(finding.as(unchanged(finding.places(), lines)));
      }
    }
    open.forEach(old -> findings.add(old.as(missing(old.places()))));
    return findings;
  }

  /** A finding may lose lines and stay the same, but one that gains a line is new. */
  private static Optional<OwnFinding> partner(
      OwnFinding finding, List<OwnFinding> open, LineMatches lines) {
    Set<List<String>> renumbered = new HashSet<>();
    for (Frame place : finding.places()) {
      lines
          .earlier(place)
          .ifPresent(
              was ->
                  renumbered.add(
                      List.of(Long.toString(was.number()), Integer.toString(place.line()))));
    }
    return earlier(finding.places(), lines)
        .flatMap(
            places ->
                open.stream()
                    .filter(old -> old.kind().equals(finding.kind()))
                    .filter(old -> positions(old.places()).containsAll(places))
                    .filter(old -> sameMessage(old.message(), finding.message(), renumbered))
                    .findFirst());
  }

  /** Rules put line numbers into their messages, and those move with the lines. */
  private static boolean sameMessage(String before, String now, Set<List<String>> renumbered) {
    String[] old = EDGE_OF_NUMBER.split(before, -1);
    String[] parts = EDGE_OF_NUMBER.split(now, -1);
    return old.length == parts.length
        && IntStream.range(0, old.length)
            .allMatch(
                at ->
                    old[at].equals(parts[at]) || renumbered.contains(List.of(old[at], parts[at])));
  }

  private static BaselineState unchanged(List<Frame> places, LineMatches lines) {
    return places.stream().anyMatch(lines::byPositionAlone)
        ? BaselineState.SAME_NUMBERS
        : BaselineState.UNCHANGED;
  }

  /** A finding is gone only if this check looked at its files as closely as the baseline's did. */
  private BaselineState missing(List<Frame> places) {
    List<String> left = leftOut(report, places);
    leftOut(baseline, places).forEach(left::remove);
    return report.complete() && report.whole() && left.isEmpty()
        ? BaselineState.GONE
        : BaselineState.NOT_RECHECKED;
  }

  /** The cause of each entry that says that some races in these files were not looked for. */
  private static List<String> leftOut(Report report, List<Frame> places) {
    Set<String> names = new HashSet<>(Set.of(""));
    places.forEach(place -> names.addAll(List.of(FileMatches.name(place.file()), place.module())));
    return report.unchecked().stream()
        .filter(entry -> names.contains(FileMatches.name(entry.file())))
        .map(Unchecked::cause)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Where all of these places were in the baseline, if all were. */
  private static Optional<Set<Position>> earlier(List<Frame> places, LineMatches lines) {
    List<Position> found = places.stream().flatMap(place -> lines.earlier(place).stream()).toList();
    return found.size() == places.size() ? Optional.of(Set.copyOf(found)) : Optional.empty();
  }

  private static Set<Position> positions(List<Frame> places) {
    return places.stream().map(Position::of).collect(Collectors.toSet());
  }

  private static List<Line> racingLines(Report report) {
    return report.findings().stream()
        .flatMap(
            race ->
                Line.of(race.places(), race.surroundings(), !race.suppressed() && !race.handoff())
                    .stream())
        .toList();
  }

  private static List<Line> ownLines(Report report) {
    return report.allOwnFindings().stream()
        .flatMap(finding -> Line.of(finding.places(), finding.surroundings(), true).stream())
        .toList();
  }
}
