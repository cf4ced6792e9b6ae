package offspan.report.wording;

import static offspan.report.wording.Wording.counted;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import offspan.report.BaselineState;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;

/** What a report says of the findings that its baseline has too, or alone. */
final class BaselineNotes {
  private final Wording wording;
  private final Report report;
  private final boolean strict;

  BaselineNotes(Wording wording, Report report, boolean strict) {
    this.wording = wording;
    this.report = report;
    this.strict = strict;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Race race : pairs(BaselineState.GONE::equals)) {
      lines.add("gone since the baseline: " + describe(race));
    }
    for (OwnFinding finding : report.ownFindings(BaselineState.GONE::equals)) {
      lines.add("gone since the baseline: " + Wording.title(finding) + at(finding.places()));
    }
    for (Race race : report.pairs(true)) {
      if (race.baselineState() == BaselineState.UPDATED) {
        lines.add("changed since the baseline: now a " + describe(race));
      }
    }
    count(lines, BaselineState::known, " already in the baseline.");
    count(
        lines,
        BaselineState.SAME_NUMBERS::equals,
        " matched by position alone, since the source text is not known.");
    count(
        lines,
        BaselineState.NOT_RECHECKED::equals,
        " of the baseline not seen, perhaps only because not everything was checked.");
    return lines;
  }

  private void count(List<String> lines, Predicate<BaselineState> test, String phrase) {
    int races = pairs(test).size();
    int own = report.ownFindings(test).size();
    List<String> counts = new ArrayList<>();
    if (races > 0) {
      counts.add(counted(races, "race"));
    }
    if (own > 0) {
      counts.add(counted(own, "finding") + " of your rules");
    }
    if (!counts.isEmpty()) {
      lines.add(String.join(" and ", counts) + phrase);
    }
  }

  private List<Race> pairs(Predicate<BaselineState> test) {
    return report.findings().stream()
        .filter(race -> !race.suppressed() && (strict || !race.handoff()))
        .filter(race -> test.test(race.baselineState()))
        .toList();
  }

  private String describe(Race race) {
    String kind = race.handoff() ? "hand-off" : race.uncertain() ? "possible race" : "race";
    String name = race.memory().name();
    return kind + (name.isEmpty() ? "" : " on " + name) + at(race.places());
  }

  private String at(List<Frame> places) {
    return places.isEmpty()
        ? ""
        : places.stream()
            .map(wording::where)
            .distinct()
            .collect(Collectors.joining(" and ", " at ", ""));
  }
}
