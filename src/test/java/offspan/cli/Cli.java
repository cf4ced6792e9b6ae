package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import offspan.analysis.Check;
import offspan.analysis.rules.Model;
import offspan.analysis.shortcuts.Shortcut;
import offspan.analysis.shortcuts.Shortcuts;
import offspan.analysis.shortcuts.Thresholds;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.RuleFiles;
import offspan.report.Report;
import offspan.report.Style;
import offspan.report.stored.StoredFindings;
import offspan.store.Database;
import offspan.trace.Share;
import offspan.trace.Warning;
import offspan.trace.eventlog.EventLogTrace;

/** Runs the command line in this JVM, and holds what came of it. */
public record Cli(int status, String out, String err) {
  /** Arguments may be paths, numbers or anything else with a fitting {@code toString}. */
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs {@code check --format json} with further arguments. */
  public static Cli check(Object... arguments) {
    return run(
        Stream.concat(Stream.of("check", "--format", "json"), Stream.of(arguments)).toArray());
  }

  public void assertRefused(String message) {
    assertThat(status).isEqualTo(ExitStatus.FAILED);
    assertThat(err).contains(message);
  }

  public JsonNode json() {
    assertThat(status).as(err).isNotEqualTo(ExitStatus.FAILED);
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The races of a JSON report as "8-10", the smaller line first, in the report's order. */
  public List<String> racingLines() {
    return linesOf("races");
  }

  /** As {@link #racingLines}, for any list of pairs in the report. */
  public List<String> linesOf(String field) {
    List<String> pairs = new ArrayList<>();
    for (JsonNode race : json().get(field)) {
      int first = race.at("/first/line").asInt();
      int second = race.at("/second/line").asInt();
      pairs.add(Math.min(first, second) + "-" + Math.max(first, second));
    }
    return pairs;
  }

  /** Checks an event log in all the ways that only a large trace otherwise would be. */
  public static Cli checkAsLarge(Path log) throws IOException {
    return checkAsLarge(log, Model.files("openmp", List.of()), Set.of(), Integer.MAX_VALUE);
  }

  /** The same with any rules, affording so many pairs when they put shortcuts in doubt. */
  public static Cli checkAsLarge(Path log, RuleFiles rules, Set<Shortcut> vouched, int pairs)
      throws IOException {
    try (Database database = Database.of(new EventLogTrace(log), log)) {
      Check.Options options =
          new Check.Options(
              Shortcuts.of(rules).with(vouched),
              false,
              Share.ALL,
              false,
              Map.of(),
              new Thresholds(8, 0, 24, 0, 0, pairs));
      List<Warning> warnings = Check.run(database, new EmbeddedEngine(rules), options);
      Report report = StoredFindings.report(database, warnings);
      StringWriter out = new StringWriter();
      ReportFormat.JSON.write(report, new Style(false, false, false), log, out);
      return new Cli(ExitStatus.of(report, false), out.toString(), "");
    }
  }
}
