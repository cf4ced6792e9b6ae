package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import offspan.Needs;
import offspan.analysis.rules.Model;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules see every access, and what they report reaches every format. */
class OwnFindingsTest {
  private static final String INCLUDES = ".include \"accesses.dl\"\n.include \"findings.dl\"\n";
  private static final String PROGRAM =
      """
      #include <omp.h>
      int counts[2], flags[2];
      int main(void) {
        for (int round = 0; round < 20; round++) {
      #pragma omp parallel num_threads(2)
          {
            int me = omp_get_thread_num();
            counts[me] = counts[me] + 1;
            flags[me] = 1;
            if (round == 19) flags[me] += 2;
          }
        }
      }
      """;
  private static final String BY_ROLE =
      """
      finding(role, cat(name, " is written"), file, line) :-
          access(_, site, _, address, _, _, _), site(site, "write"), site_role(site, role),
          variable(name, "", start, size, _, _), start <= address, address < start + size,
          site_line(site, file, line).
      """;

  private static Path trace;
  private static Path byRole;

  @TempDir Path folder;

  @BeforeAll
  static void record(@TempDir Path shared) throws IOException {
    trace = shared.resolve("trace");
    byRole = Files.writeString(shared.resolve("roles.dl"), INCLUDES + BY_ROLE);
    Path source = Files.writeString(shared.resolve("own.c"), PROGRAM);
    assertThat(Cli.run("run", source, "--keep", trace).status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "souffle"})
  void updatesAreToldFromWritesThatShareNoByte(String engine) throws IOException {
    JsonNode report = check(engine, trace, byRole).json();
    assertThat(report.findValuesAsText("kind")).containsExactly("update", "plain", "update");
    assertThat(report.findValuesAsText("message"))
        .containsExactly("counts is written", "flags is written", "flags is written");
    assertThat(report.findValuesAsText("line")).containsExactly("8", "9", "10");
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Path.of("schemas/report.schema.json")))
                .validate(report))
        .isEmpty();
  }

  @Test
  void theyFailACheckOnlyIfItIsStrict() throws IOException {
    Cli result = Cli.run("check", trace, "--rules", byRole);
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .startsWith("update: counts is written\n")
        .contains("own.c:8\n     8 |       counts[me] = counts[me] + 1;\n")
        .endsWith("No race found. Your rules report 3 findings.\n");
    assertThat(Cli.run("check", trace, "--rules", byRole, "--strict").status()).isEqualTo(1);
    assertThat(Cli.run("check", trace, "--rules", rules(INCLUDES), "--strict").status()).isZero();
  }

  @Test
  void shardsMergeIntoTheWhole() {
    Path first = Shards.write(trace, 1, 2, folder, "--rules", byRole);
    Path second = Shards.write(trace, 2, 2, folder, "--rules", byRole);
    Cli merged = Cli.run("merge", "--strict", second, first);
    assertThat(merged.status()).isEqualTo(1);
    assertThat(merged.out()).isEqualTo(Cli.run("check", trace, "--rules", byRole).out());
  }

  @Test
  void textStaysTextInEveryFormat() throws IOException {
    Path rules =
        rules(
            INCLUDES
                + """
                finding("<b>", text, file, line) :- text = "<script>{0}[x]\033[2J", site_line(_, file, line), line > 7.
                finding("data-race", "nowhere", "", 0).
                finding("far", "beyond", "no such file", 0x100000001).
                """);
    assertThat(Cli.run("check", trace, "--rules", rules).out())
        .contains("<b>: <script>{0}[x]\\x1b[2J\n", "data-race: nowhere\n\n", "no such file\n");
    assertThat(Cli.run("check", trace, "--rules", rules, "--format=html").out())
        .contains(
            "<h2>&lt;b&gt;: &lt;script&gt;", "href=\"#finding-3\"", "<mark>flags[me] &#61; 1;")
        .doesNotContain("\033", "<script>{0}");

    JsonNode sarif = Cli.run("check", trace, "--rules", rules, "--format=sarif").json();
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json"))
                .validate(sarif))
        .isEmpty();
    assertThat(sarif.findValuesAsText("ruleId"))
        .containsExactly("finding/data-race", "finding/<b>", "finding/far");
    JsonNode result = sarif.at("/runs/0/results/1");
    assertThat(result.at("/message/text").asText()).contains("{{0}}\\[x\\]");
    assertThat(result.findValuesAsText("startLine")).containsExactly("8", "9", "10");
    assertThat(sarif.at("/runs/0/tool/driver/rules/" + result.get("ruleIndex") + "/id"))
        .isEqualTo(result.get("ruleId"));
  }

  @Test
  void aFindingAboutPairsSeesThoseThatShortcutsLeaveOut() throws IOException {
    Path rules =
        rules(
            INCLUDES
                + "finding(\"pairs\", to_string(n), \"\", 0) :- n = count : { candidate(_, _, _, _, _) }.");
    JsonNode all = Cli.check(trace, "--rules", rules, "--exhaustive").json().get("findings");
    assertThat(all.at("/0/message").asInt()).isPositive();
    assertThat(Cli.check(trace, "--rules", rules).json().get("findings")).isEqualTo(all);

    Path log = Path.of("traces/paper/nested-teams.jsonl");
    assertThat(Cli.checkAsLarge(log, Model.files("openmp", List.of(rules)), Set.of(), 1).out())
        .contains("races and findings may be missing", "\"complete\" : false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"embedded", "souffle"})
  void rulesWithoutTheIncludesKeepTheseNamesForThemselves(String engine) throws IOException {
    Path log = Path.of("traces/paper/nested-teams.jsonl");
    Path facts = Files.writeString(folder.resolve("mine.facts"), "everything\n");
    Path rules =
        rules(
            """
            .decl access(what: symbol)
            .input access(filename="%s")
            .decl finding(kind: symbol, message: symbol, file: symbol, line: number)
            .output finding
            finding(what, "mine", "", 0) :- access(what).
            exclusive(a, b) :- candidate(_, a, _, b, _), finding("everything", _, _, _).
            """
                .formatted(facts));
    Cli result = check(engine, log, rules);
    assertThat(result.json().get("findings")).isEmpty();
    assertThat(result.status()).isZero();
  }

  @Test
  void rulesThatOnlySouffleReadsReportThemToo() throws IOException {
    Path rules = rules(INCLUDES + BY_ROLE + ".comp Unused {}\n");
    assertThat(check("souffle", trace, rules).json().get("findings"))
        .isEqualTo(Cli.check(trace, "--rules", byRole).json().get("findings"));
  }

  @Test
  void accessesAreExportedOnlyForRulesThatReadThem() {
    assertThat(Cli.run("facts", trace, "--output", folder).status()).isZero();
    assertThat(folder.resolve("access.facts")).doesNotExist();
    assertThat(Cli.run("facts", trace, "--rules", byRole, "--output", folder).status()).isZero();
    assertThat(folder.resolve("access.facts")).isNotEmptyFile();
    assertThat(folder.resolve("event_line.facts")).doesNotExist();
  }

  private static Cli check(String engine, Path input, Path rules) {
    Needs.engine(engine);
    return Cli.check(input, "--rules", rules, "--engine", engine);
  }

  private Path rules(String text) throws IOException {
    return Files.writeString(folder.resolve("rules.dl"), text);
  }
}
