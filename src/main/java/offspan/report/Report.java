package offspan.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import offspan.trace.Warning;

/**
 * The outcome of a check.
 *
 * @param complete whether the trace could have supported a clean verdict
 * @param findings races and hand-offs, one for each pair of source locations, in the order of those
 */
public record Report(boolean complete, List<String> warnings, List<Race> findings) {
  public static Report of(List<Warning> warnings, List<Race> races) {
    return new Report(
        warnings.stream().noneMatch(Warning::incomplete),
        warnings.stream().map(Warning::message).toList(),
        races);
  }

  /** Joins the reports of several traces. */
  public static Report merge(List<Report> reports) {
    Map<Race, Race> races = new TreeMap<>(Race.BY_LOCATIONS);
    for (Report report : reports) {
      for (Race race : report.findings()) {
        races.merge(race, race, (old, fresh) -> fresh.doubt() < old.doubt() ? fresh : old);
      }
    }
    return new Report(
        reports.stream().allMatch(Report::complete),
        reports.stream().flatMap(report -> report.warnings().stream()).distinct().toList(),
        List.copyOf(races.values()));
  }

  /** This report, with each warning saying which input it is about. */
  public Report about(String input) {
    return new Report(
        complete,
        warnings.stream().map(text -> text.startsWith(input) ? text : input + ": " + text).toList(),
        findings);
  }

  public List<Race> races() {
    return findings.stream().filter(finding -> finding.cell().isEmpty()).toList();
  }

  public List<Race> handoffs() {
    return findings.stream().filter(finding -> finding.cell().isPresent()).toList();
  }
}
