package offspan.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import offspan.base.Version;
import offspan.base.io.Digest;
import offspan.base.text.Terminal;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.json.Json;
import offspan.report.wording.Wording;
import offspan.trace.symbols.SourceText;

/** Writes a report as SARIF 2.1.0, for code scanning. */
public final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  private static final String ROOT = "SRCROOT";

  private record Rule(String id, String level, String text) {
    static final Rule RACE =
        new Rule(
            "data-race",
            "error",
            "Two accesses to one piece of memory can run at the same time, and one writes.");
    static final Rule UNCERTAIN =
        new Rule(
            "possible-data-race",
            "warning",
            "Two accesses race, unless they are ordered in a way that the trace does not show.");
    static final Rule HANDOFF =
        new Rule(
            "hand-off",
            "warning",
            "Only a value observed under a lock orders two accesses, which may be chance.");

    /** The prefix keeps a user's kinds apart from our rules, present and future. */
    static Rule of(OwnFinding finding) {
      return new Rule(
          "finding/" + finding.kind(),
          "warning",
          "The project's own rules report: " + finding.kind() + ".");
    }
  }

  private final Json json;
  private final List<Rule> rules;
  private final Path root = projectRoot();
  private final Wording wording = Wording.relativeTo(root);
  private final SourceText sources = new SourceText();
  private final Map<String, Integer> occurrences = new HashMap<>();

  private SarifReport(Json json, Report report) {
    this.json = json;
    rules =
        Stream.concat(
                Stream.of(Rule.RACE, Rule.UNCERTAIN, Rule.HANDOFF),
                report.ownFindings().stream().map(Rule::of))
            .distinct()
            .toList();
  }

  public static void write(Report report, boolean strict, Writer out) throws IOException {
    Json.document(
        out,
        json -> {
          json.put("$schema", SCHEMA);
          json.put("version", "2.1.0");
          json.one("runs", () -> new SarifReport(json, report).run(report, strict));
        });
  }

  private void run(Report report, boolean strict) throws IOException {
    json.object("tool", () -> json.object("driver", this::driver));
    json.object(
        "originalUriBaseIds",
        () -> json.object(ROOT, () -> json.put("uri", root.toUri().toASCIIString())));
    json.one(
        "invocations",
        () -> {
          json.put("executionSuccessful", report.complete());
          json.objects(
              "toolExecutionNotifications",
              Stream.concat(
                      report.warnings().stream(),
                      Wording.here().summary().unchecked(report).stream())
                  .toList(),
              text -> message("message", text));
          json.objects(
              "toolConfigurationNotifications",
              report.unusedSuppressions(),
              entry -> message("message", "unused suppression: " + entry));
        });
    List<Json.Fields> results = new ArrayList<>();
    report.findings().stream()
        .filter(race -> strict || !race.handoff())
        .forEach(race -> results.add(() -> result(race)));
    report.ownFindings().forEach(finding -> results.add(() -> result(finding)));
    json.objects("results", results, Json.Fields::write);
  }

  private void driver() throws IOException {
    json.put("name", "Offspan");
    json.put("version", Version.current());
    json.objects(
        "rules",
        rules,
        rule -> {
          json.put("id", rule.id);
          for (String field : List.of("shortDescription", "fullDescription", "help")) {
            message(field, rule.text);
          }
          json.object("defaultConfiguration", () -> json.put("level", rule.level));
        });
  }

  private void rule(Rule rule) throws IOException {
    json.put("ruleId", rule.id);
    json.put("ruleIndex", rules.indexOf(rule));
    json.put("level", rule.level);
  }

  private void result(OwnFinding finding) throws IOException {
    List<Frame> places = finding.places();
    int primary = Math.min(1, places.size());
    Json.FieldsOf<Frame> location = place -> location(place, wording.where(place));
    rule(Rule.of(finding));
    message("message", Wording.title(finding));
    json.objects("locations", places.subList(0, primary), location);
    json.objects("relatedLocations", places.subList(primary, places.size()), location);
    fingerprint(new Digest().add(finding.kind()), places);
  }

  private void result(Race race) throws IOException {
    rule(race.handoff() ? Rule.HANDOFF : race.uncertain() ? Rule.UNCERTAIN : Rule.RACE);
    json.object("message", () -> json.put("text", description(race)));
    json.one("locations", () -> location(race.first().place(), Wording.deed(race.first())));
    json.one(
        "relatedLocations",
        () -> {
          json.put("id", 1);
          location(race.second().place(), Wording.deed(race.second()));
        });
    // SARIF forbids two equal stacks, so each says which it is.
    json.objects(
        "stacks",
        List.of(0, 1),
        index -> stack(index == 0 ? "first " : "second ", race.accesses().get(index)));
    fingerprint(new Digest(), race.accesses().stream().map(Access::place).toList());
    json.objects(
        "suppressions",
        race.suppressed() ? List.of(race.standing().suppression()) : List.<String>of(),
        entry -> {
          json.put("kind", "external");
          json.put("justification", entry);
        });
  }

  private String description(Race race) {
    StringBuilder text =
        new StringBuilder(literal(wording.title(race) + ": " + Wording.deed(race.first())));
    text.append(", against [").append(literal(Wording.deed(race.second()))).append("](1) at ");
    text.append(literal(wording.where(race.second().place()))).append('.');
    wording
        .reasons(race)
        .forEach(reason -> text.append("\nWhy: ").append(literal(reason)).append('.'));
    text.append("\nSeen: ").append(Wording.extent(race)).append('.');
    race.explanation()
        .cures()
        .forEach(cure -> text.append("\nHelp: ").append(literal(cure)).append('.'));
    return text.toString();
  }

  private void stack(String ordinal, Access access) throws IOException {
    message("message", ordinal + Wording.deed(access) + ", holding " + wording.mutexes(access));
    json.objects(
        "frames",
        access.stack(),
        frame -> json.object("location", () -> location(frame, wording.where(frame))));
  }

  private void location(Frame frame, String text) throws IOException {
    message("message", text);
    json.object("physicalLocation", () -> physicalLocation(frame));
    if (!frame.function().isEmpty()) {
      json.one("logicalLocations", () -> json.put("name", frame.function()));
    }
  }

  private void physicalLocation(Frame frame) throws IOException {
    if (!frame.hasFile()) {
      json.object("address", () -> json.put("absoluteAddress", Math.max(0, frame.pc())));
      return;
    }
    String path = path(frame);
    json.object(
        "artifactLocation",
        () -> {
          String encoded = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
          json.put("uri", path.startsWith("/") ? "file://" + encoded : encoded);
          if (!path.startsWith("/")) {
            json.put("uriBaseId", ROOT);
          }
        });
    if (frame.line() > 0) {
      json.object(
          "region",
          () -> {
            json.put("startLine", frame.line());
            json.put("startColumn", Math.max(1, frame.column()));
          });
    }
  }

  /** The files and the text of the lines, which survive a rebuild and edits elsewhere. */
  private void fingerprint(Digest digest, List<Frame> places) throws IOException {
    for (Frame place : places) {
      long text =
          place.checksum() == SourceText.UNKNOWN
              ? sources.checksum(place.file(), place.line())
              : place.checksum();
      digest.add(place.hasFile() ? path(place) : place.symbol());
      digest.add(text > SourceText.OUTDATED ? "text " + text : "line " + place.line());
    }
    String lines = digest.finish();
    String unique = lines + ":" + occurrences.merge(lines, 1, Integer::sum);
    json.object("partialFingerprints", () -> json.put("offspanLines/v1", unique));
  }

  /** Relative to the project's root, if it lies there. */
  private String path(Frame frame) {
    try {
      Path file = Path.of(frame.file()).toAbsolutePath().normalize();
      return (file.startsWith(root) ? root.relativize(file) : file).toString();
    } catch (InvalidPathException e) {
      return frame.file();
    }
  }

  private void message(String field, String text) throws IOException {
    json.object(field, () -> json.put("text", literal(text)));
  }

  /** In a message, brackets would make a link and braces a placeholder. */
  private static String literal(String text) {
    return Terminal.printable(text).replaceAll("[\\[\\]\\\\]", "\\\\$0").replaceAll("[{}]", "$0$0");
  }

  /** The work tree of Git that we are in, or else the current folder. */
  private static Path projectRoot() {
    Path here = Path.of("").toAbsolutePath();
    for (Path folder = here; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(".git"))) {
        return folder;
      }
    }
    return here;
  }
}
