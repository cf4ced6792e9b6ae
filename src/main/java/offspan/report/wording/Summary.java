package offspan.report.wording;

import static offspan.report.wording.Wording.counted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import offspan.report.Report;
import offspan.trace.Unchecked;

/** What a report says after its findings: the notes and the verdict. */
public final class Summary {
  private static final int MOST_PLACES = 8;
  private static final int MOST_LINES_OF_A_CAUSE = 20;

  private final Wording wording;

  Summary(Wording wording) {
    this.wording = wording;
  }

  /** One line for each thing that was not checked. */
  public List<String> unchecked(Report report) {
    return unchecked(report.unchecked());
  }

  private List<String> unchecked(List<Unchecked> all) {
    return all.stream()
        .collect(Collectors.groupingBy(Unchecked::cause, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(ofCause -> uncheckedForOneCause(ofCause).stream())
        .toList();
  }

  private List<String> uncheckedForOneCause(List<Unchecked> all) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (Unchecked place : all) {
      List<String> known = places.computeIfAbsent(place.what(), unused -> new ArrayList<>());
      if (!place.file().isEmpty()) {
        known.add(wording.path(place.file()) + (place.line() > 0 ? ":" + place.line() : ""));
      }
    }
    List<String> lines = new ArrayList<>();
    places.forEach((what, where) -> lines.add("not checked: " + what + listed(where) + "."));
    if (lines.size() > MOST_LINES_OF_A_CAUSE) {
      int more = lines.size() - MOST_LINES_OF_A_CAUSE;
      lines.subList(MOST_LINES_OF_A_CAUSE, lines.size()).clear();
      lines.add("not checked: " + more + " more of that kind, which --format json lists.");
    }
    return lines;
  }

  private static String listed(List<String> places) {
    int shown = Math.min(places.size(), MOST_PLACES);
    return (places.isEmpty() ? "" : ", in ")
        + String.join(", ", places.subList(0, shown))
        + (shown < places.size() ? " and " + (places.size() - shown) + " more" : "");
  }

  /** What a report says besides its findings, its warnings and its verdict. */
  public List<String> notes(Report report, boolean strict) {
    List<String> notes =
        new ArrayList<>(
            unchecked(
                report.unchecked().stream()
                    .filter(each -> !each.isOfUnsupportedCompiler())
                    .toList()));
    report.unusedSuppressions().forEach(entry -> notes.add("unused suppression: " + entry));
    if (!report.suppressed().isEmpty()) {
      notes.add(counted(report.suppressed().size(), "race") + " suppressed.");
    }
    if (!report.handoffs().isEmpty()) {
      notes.add(
          counted(report.handoffs().size(), "pair")
              + " of lines ordered only by a value observed under a lock"
              + (strict ? "." : "; --strict shows them."));
    }
    notes.addAll(baseline(report, strict));
    return notes;
  }

  /** How the report stands to its baseline. */
  public List<String> baseline(Report report, boolean strict) {
    return new BaselineNotes(wording, report, strict).lines();
  }

  /** The last line. A compiler that is not supported costs too much to be told only above it. */
  public static String verdict(Report report, boolean strict) {
    int own = report.ownFindings().size();
    return verdictOnRaces(report, strict)
        + (own == 0
            ? ""
            : " Your rules report "
                + counted(own, report.compared() ? "new finding" : "finding")
                + ".")
        + report.unchecked().stream()
            .filter(Unchecked::isOfUnsupportedCompiler)
            .map(each -> " Not checked: " + each.what() + ".")
            .collect(Collectors.joining());
  }

  private static String verdictOnRaces(Report report, boolean strict) {
    int races = report.failures(strict).size();
    String where =
        report
            .shard()
            .map(shard -> " in shard " + shard.index() + " of " + shard.count())
            .orElse("");
    if (races > 0) {
      return counted(races, report.compared() ? "new race" : "race")
          + " found"
          + where
          + (report.complete() ? "." : "; there may be more.");
    }
    String other = report.suppressed().isEmpty() ? "" : "other ";
    String none = "No " + (report.compared() ? "new " : other) + "race found";
    return none
        + where
        + (report.complete() ? "." : ", but the check is incomplete: see the warnings.");
  }
}
