package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.base.Resources;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineOptionTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/1");

  @TempDir static Path folder;
  private static Path baseline;
  private static Path log;

  /** The report of {@link #log}, so that most tests need only a merge. */
  private static Path report;

  @BeforeAll
  static void checkTwoCheckouts() throws IOException {
    baseline = folder.resolve("baseline.json");
    report = folder.resolve("report.json");
    Cli.check(checkout("old", "a++;\nb++;\nc++;\n"), "-o", baseline);
    log = checkout("new", "d++;\n  a++;\nb ++;\n");
    assertThat(Cli.check(log, "--baseline", baseline, "-o", report).status()).isEqualTo(1);
  }

  private static Path checkout(String name, String source) throws IOException {
    Path checkout = Files.createDirectories(folder.resolve(name));
    Files.writeString(checkout.resolve("a.c"), source);
    return RacyLogs.write(checkout.resolve("log.jsonl"), "a.c", "main", 2, 3);
  }

  private static Path raceAt(String source, int line) throws IOException {
    Path log = RacyLogs.write(folder.resolve(source + line + ".jsonl"), source, "p", 2, 1);
    return Files.writeString(log, Files.readString(log).replace("\"line\":1", "\"line\":" + line));
  }

  @Test
  void textShowsTheNewRacesAndListsThoseThatWentAway() {
    Cli result = Cli.run("merge", report, "--baseline", baseline);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains("d++;")
        .doesNotContain("a++;")
        .endsWith(
            "gone since the baseline: race at "
                + folder.resolve("old/a.c")
                + ":3\n2 races already in the baseline.\n1 new race found.\n");
    assertThat(Cli.run("merge", report, "--baseline", baseline, "--format=html").out())
        .contains("gone since the baseline", "1 new race found.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.f90 | ' X = X + &\\n! why\\n a(i)'",
        "a.f | '      X = X +\\nC why\\n     & a(i)'"
      })
  void aContinuedFortranStatementCountsAndIsShownWhole(String name, String statement)
      throws IOException {
    Path source = folder.resolve(name);
    Path saved = folder.resolve(name + ".json");
    String text = statement.replace("\\n", "\n");
    Files.writeString(source, text.replace("X", "s"));
    Cli.check(raceAt(name, 3), "-o", saved);
    Path moved = raceAt(name, 4);
    Files.writeString(source, "\n" + text.replace("X", "s"));
    assertThat(Cli.run("check", moved, "--baseline", saved).status()).isZero();
    Files.writeString(source, "\n" + text.replace("X", "t"));
    assertThat(Cli.run("check", moved, "--baseline", saved).out())
        .contains("t = t +", "a(i)", "1 new race");
  }

  @Test
  void jsonKeepsAllRacesAndServesAsTheNextBaseline() {
    Cli result = Cli.run("merge", report, "--baseline", baseline, "--format=json");
    JsonNode json = result.json();
    assertThat(report).hasContent(result.out());
    assertThat(result.racingLines()).containsExactly("1-1", "2-2", "3-3");
    assertThat(json.findValuesAsText("new")).containsExactly("true", "false", "false");
    assertThat(json.at("/gone/races/0/first/line").asInt()).isEqualTo(3);
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Resources.text("schemas/report.schema.json"))
                .validate(json))
        .isEmpty();
    assertThat(Cli.run("merge", report, "--baseline", report))
        .isEqualTo(new Cli(0, "3 races already in the baseline.\nNo new race found.\n", ""));
    assertThat(Cli.run("merge", report).out()).endsWith("\n3 races found.\n");
  }

  @Test
  void sarifHasAStateForEachResultAndNoResultForWhatIsGone() {
    JsonNode sarif = Cli.run("merge", report, "--baseline", baseline, "--format=sarif").json();
    assertThat(sarif.findValuesAsText("baselineState"))
        .containsExactly("new", "unchanged", "unchanged");
    assertThat(sarif.at("/runs/0/results")).hasSize(3);
    assertThat(sarif.at("/runs/0/invocations/0").toString()).contains("gone since the baseline");
  }

  @Test
  void anIncompleteCheckIsNotCleanAndSeesNothingGo() throws IOException {
    Path cut =
        Files.writeString(
            folder.resolve("cut.json"),
            "{\"version\":1,\"complete\":false,\"shard\":null,\"warnings\":[\"cut short\"],"
                + "\"races\":[],\"handoffs\":[],\"suppressed\":[],\"unused_suppressions\":[]}");
    Cli result = Cli.run("merge", cut, "--baseline", baseline);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out())
        .contains("3 races of the baseline not seen", "incomplete")
        .doesNotContain("gone");
    assertThat(Cli.run("merge", report, "--baseline", cut).err())
        .contains("old races may pass for new");
  }

  @Test
  void shardsAreComparedWhenTheyAreMerged() {
    Path first = Shards.write(log, 1, 2, folder, "--baseline", baseline);
    Path second = Shards.write(log, 2, 2, folder);
    assertThat(Cli.run("merge", first, second, "--baseline", baseline))
        .isEqualTo(Cli.run("merge", report, "--baseline", baseline));
    Cli.run("check", log, "--baseline", first).assertRefused("one shard of a check");
  }

  @Test
  void aReportOfTheFirstReleaseIsABaseline() {
    assertThat(
            Cli.run("check", RELEASED.resolve("job"), "--baseline", RELEASED.resolve("shard.json"))
                .out())
        .endsWith("1 race already in the baseline.\nNo new race found.\n");
  }

  @Test
  void theFindingsOfOwnRulesFailOnlyIfTheyAreNew() throws IOException {
    Path rules =
        Files.writeString(
            folder.resolve("lines.dl"),
            """
            .include "findings.dl"
            finding("seen", cat("line ", to_string(line)), file, line) :- site_line(_, file, line), line > 0.
            """);
    Path before = folder.resolve("own-before.json");
    Path now = folder.resolve("own-now.json");
    Cli.check(folder.resolve("old/log.jsonl"), "--rules", rules, "-o", before);
    Cli.check(log, "--rules", rules, "-o", now);
    assertThat(Cli.run("merge", now, "--baseline", before).out())
        .contains("seen: line 1\n", "gone since the baseline: seen: line 3", "1 new finding.")
        .doesNotContain("seen: line 2");
    assertThat(Cli.run("merge", now, "--strict", "--baseline", now).status()).isZero();
    assertThat(Cli.run("merge", now, "--strict", "--baseline", report).status()).isEqualTo(1);
  }

  @Test
  void theBaselineIsNeverOverwritten() throws IOException {
    String before = Files.readString(baseline);
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), baseline);
    Cli.check(log, "--baseline", baseline, "-o", link)
        .assertRefused("would overwrite the baseline");
    assertThat(baseline).hasContent(before);
  }

  @Test
  void aBadBaselineIsNamedBeforeAnyWork() throws IOException {
    Path bad = folder.resolve("bad.json");
    Cli.run("run", "traces/recorded/bank.c", "--cc", "false", "--baseline", bad)
        .assertRefused(bad + ": cannot read");
    Cli.run("check", log, "--baseline", Files.writeString(bad, ""))
        .assertRefused("the file is empty");
    Cli.run("check", log, "--baseline", log).assertRefused("as in an event log");
    Files.writeString(bad, Files.readString(baseline).substring(0, 500));
    Cli.run("check", log, "--baseline", bad).assertRefused("not a whole report");
    Files.writeString(bad, Cli.run("merge", report, "--format=sarif").out());
    Cli.run("check", log, "--baseline", bad).assertRefused("this is SARIF");
    Files.writeString(
        bad, Files.readString(baseline).replace("\"copies\" : 1", "\"copies\" : null"));
    Cli.run("check", log, "--baseline", bad)
        .assertRefused("/races/0/surroundings/0/copies should be a number");
  }
}
