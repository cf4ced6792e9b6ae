package offspan.report.sarif;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import offspan.base.Version;
import offspan.report.BaselineState;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.WorkTree;
import offspan.report.json.Json;
import offspan.report.wording.Wording;

/**
 * Writes a report as SARIF 2.1.0, as GitHub's code scanning reads it.
 *
 * <p>GitHub makes an alert of every result, whatever its {@code suppressions} and {@code
 * baselineState} say. So races that are suppressed or gone are told of in notifications.
 */
public final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** GitHub refuses a run with more. */
  private static final int MOST_RESULTS = 25_000;

  private record Result(BaselineState state, Json.Fields fields) {}

  private record Notification(String level, String text) {}

  private final Json json;
  private final Report report;
  private final boolean strict;
  private final List<Rule> rules;
  private final Path root;
  private final Wording wording;

  private SarifReport(Json json, Report report, boolean strict) {
    this.json = json;
    this.report = report;
    this.strict = strict;
    Path here = Path.of("").toAbsolutePath();
    root = WorkTree.around(here).orElse(here);
    wording = Wording.relativeTo(root);
    rules =
        Stream.concat(
                Stream.of(Rule.RACE, Rule.UNCERTAIN, Rule.HANDOFF),
                report.ownFindings(BaselineState::found).stream().map(Rule::of))
            .distinct()
            .toList();
  }

  /** A result of which no source file is known is put at {@code input}. */
  public static void write(Report report, boolean strict, Path input, Writer out)
      throws IOException {
    Json.document(
        out,
        json -> {
          json.put("$schema", SCHEMA);
          json.put("version", "2.1.0");
          json.one("runs", () -> new SarifReport(json, report, strict).run(input));
        });
  }

  private void run(Path input) throws IOException {
    List<Result> results = results(new Locations(json, root, input));
    json.object("tool", () -> json.object("driver", this::driver));
    json.object(
        "originalUriBaseIds",
        () -> json.object(Locations.ROOT, () -> json.put("uri", root.toUri().toASCIIString())));
    json.put("columnKind", Locations.COLUMN_KIND);
    json.one("invocations", () -> invocation(results.size()));
    json.objects(
        "results",
        results.stream().limit(MOST_RESULTS).toList(),
        result -> result.fields().write());
  }

  private void driver() throws IOException {
    json.put("name", "Offspan");
    json.put("version", Version.current());
    json.objects(
        "rules",
        rules,
        rule -> {
          json.put("id", rule.id());
          for (String field : List.of("shortDescription", "fullDescription", "help")) {
            Messages.put(json, field, rule.text());
          }
          json.object("defaultConfiguration", () -> json.put("level", rule.level()));
        });
  }

  /** The new ones come first. */
  private List<Result> results(Locations locations) {
    Results writer = new Results(json, rules, locations, wording);
    Fingerprints fingerprints = new Fingerprints(locations);
    List<Result> results = new ArrayList<>();
    for (Race race : report.findings()) {
      if (race.baselineState().found() && (strict || !race.handoff())) {
        // A suppressed race takes its number too, so that those of the others stay.
        String fingerprint = fingerprints.next(race);
        if (!race.suppressed()) {
          results.add(new Result(race.baselineState(), () -> writer.write(race, fingerprint)));
        }
      }
    }
    for (OwnFinding finding : report.ownFindings(BaselineState::found)) {
      String fingerprint = fingerprints.next(finding);
      results.add(new Result(finding.baselineState(), () -> writer.write(finding, fingerprint)));
    }
    results.sort(Comparator.comparing(result -> result.state().known()));
    return results;
  }

  /**
   * GitHub drops the results of an unsuccessful run, so an error says that they are incomplete. A
   * run that is incomplete and has none is unsuccessful, or else it would close every alert.
   */
  private void invocation(int results) throws IOException {
    List<Notification> notes = new ArrayList<>();
    if (!report.complete()) {
      notes.add(new Notification("error", "The check is incomplete, so there may be more races."));
    }
    if (!report.whole()) {
      notes.add(new Notification("error", "This is one shard of a check; merge joins them all."));
    }
    if (results > MOST_RESULTS) {
      notes.add(
          new Notification(
              "error",
              "Only " + MOST_RESULTS + " of " + results + " results fit; JSON has them all."));
    }
    Stream.concat(report.warnings().stream(), wording.summary().unchecked(report).stream())
        .forEach(text -> notes.add(new Notification("warning", text)));
    wording
        .summary()
        .baseline(report, strict)
        .forEach(text -> notes.add(new Notification("note", text)));
    json.put("executionSuccessful", report.complete() || results > 0);
    json.objects("toolExecutionNotifications", notes, this::notification);
    json.objects("toolConfigurationNotifications", suppressions(), this::notification);
  }

  private List<Notification> suppressions() {
    List<Notification> notes = new ArrayList<>();
    for (Race race : report.suppressed()) {
      String lines =
          wording.where(race.first().place()) + " against " + wording.where(race.second().place());
      notes.add(
          new Notification(
              "note", "suppressed by " + race.standing().suppression() + ": " + lines));
    }
    report
        .unusedSuppressions()
        .forEach(entry -> notes.add(new Notification("warning", "unused suppression: " + entry)));
    return notes;
  }

  private void notification(Notification notification) throws IOException {
    json.put("level", notification.level());
    Messages.put(json, "message", notification.text());
  }
}
