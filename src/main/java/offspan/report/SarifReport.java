package offspan.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import offspan.Digest;
import offspan.Version;
import offspan.trace.symbols.SourceText;

/** Writes a report as SARIF 2.1.0, for code scanning. */
final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  private static final String ROOT = "SRCROOT";

  private enum Rule {
    RACE(
        "data-race",
        "error",
        "Two accesses to one piece of memory can run at the same time, and one writes."),
    UNCERTAIN(
        "possible-data-race",
        "warning",
        "Two accesses race, unless they are ordered in a way that the trace does not show."),
    HANDOFF(
        "hand-off",
        "warning",
        "Only a value observed under a lock orders two accesses, which may be chance.");

    final String id;
    final String level;
    final String text;

    Rule(String id, String level, String text) {
      this.id = id;
      this.level = level;
      this.text = text;
    }
  }

  private final Json json;
  private final Path root = projectRoot();
  private final Wording wording = Wording.relativeTo(root);
  private final SourceText sources = new SourceText();
  private final Map<String, Integer> occurrences = new HashMap<>();

  private SarifReport(Json json) {
    this.json = json;
  }

  static void write(Report report, boolean strict, Writer out) throws IOException {
    Json.document(
        out,
        json -> {
          json.put("$schema", SCHEMA);
          json.put("version", "2.1.0");
          json.one("runs", () -> new SarifReport(json).run(report, strict));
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
              Stream.concat(report.warnings().stream(), Wording.here().unchecked(report).stream())
                  .toList(),
              text -> message("message", text));
          json.objects(
              "toolConfigurationNotifications",
              report.unusedSuppressions(),
              entry -> message("message", "unused suppression: " + entry));
        });
    json.objects(
        "results",
        report.findings().stream().filter(race -> strict || !race.handoff()).toList(),
        this::result);
  }

  private void driver() throws IOException {
    json.put("name", "Offspan");
    json.put("version", Version.current());
    json.objects(
        "rules",
        List.of(Rule.values()),
        rule -> {
          json.put("id", rule.id);
          for (String field : List.of("shortDescription", "fullDescription", "help")) {
            message(field, rule.text);
          }
          json.object("defaultConfiguration", () -> json.put("level", rule.level));
        });
  }

  private void result(Race race) throws IOException {
    Rule rule = race.handoff() ? Rule.HANDOFF : race.uncertain() ? Rule.UNCERTAIN : Rule.RACE;
    json.put("ruleId", rule.id);
    json.put("ruleIndex", rule.ordinal());
    json.put("level", rule.level);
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
    json.object("partialFingerprints", () -> json.put("offspanLines/v1", fingerprint(race)));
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

  /** The files and the text of the two lines, which survive a rebuild and edits elsewhere. */
  private String fingerprint(Race race) {
    Digest digest = new Digest();
    for (Access access : race.accesses()) {
      Frame place = access.place();
      long text =
          place.checksum() == SourceText.UNKNOWN
              ? sources.checksum(place.file(), place.line())
              : place.checksum();
      digest.add(place.hasFile() ? path(place) : place.symbol());
      digest.add(text > SourceText.OUTDATED ? "text " + text : "line " + place.line());
    }
    String lines = digest.finish();
    return lines + ":" + occurrences.merge(lines, 1, Integer::sum);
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
