package offspan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarifReportTest {
  private static final Path SHARD = Path.of("src/test/resources/released/1/shard.json");
  private static final String LOCATION = "/results/0/locations/0/physicalLocation";

  @TempDir Path folder;

  @Test
  void fitsTheStandardsSchema() throws IOException {
    var schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json"));
    Path suppressions =
        Files.writeString(folder.resolve("suppressions"), "race:audits\nrace:nothing\n");
    JsonNode sarif =
        Cli.run(
                "check",
                "--format=sarif",
                "--suppressions",
                suppressions,
                "traces/recorded/bank",
                "traces/sword-master-critical",
                RacyLogs.hostile(folder))
            .json();
    assertThat(schema.validate(sarif)).isEmpty();
    assertThat(sarif.at("/runs/0/results")).hasSize(2);
    assertThat(
            sarif
                .at("/runs/0/invocations/0/toolConfigurationNotifications")
                .findValuesAsText("text"))
        .containsExactly(
            "suppressed by race:audits: traces/recorded/bank.c:29 against traces/recorded/bank.c:29",
            "unused suppression: race:nothing");
    assertThat(sarif.findValuesAsText("uri"))
        .contains("traces/sword-master-critical/a_master_critical.c")
        .noneMatch(uri -> uri.contains("<"));
    assertThat(sarif.at("/runs/0/results/0/message/text").asText())
        .contains("{{0}}\\[x\\](1)")
        .doesNotContain("\033");
  }

  @Test
  void theFingerprintIsAsReleased() {
    JsonNode sarif = Cli.run("merge", "--format=sarif", SHARD).json();
    assertThat(sarif.findValuesAsText("offspanLines/v1"))
        .containsExactly("3dd4c3c4decd82dbca686ee03f3d8ebd:1");
    assertThat(sarif.findValues("baselineState")).isEmpty();
  }

  @Test
  void anIncompleteCheckDeliversItsResultsAndWithoutAnyClosesNoAlert() throws IOException {
    ObjectNode report = released().put("complete", false);
    JsonNode run = run(report);
    assertThat(run.get("results")).hasSize(1);
    assertThat(run.at("/invocations/0/executionSuccessful").asBoolean()).isTrue();
    assertThat(run.at("/invocations/0/toolExecutionNotifications/0/level").asText())
        .isEqualTo("error");
    report.putArray("races");
    assertThat(run(report).at("/invocations/0/executionSuccessful")).hasToString("false");
  }

  @Test
  void columnsCountUtf16Units() throws IOException {
    String before = "/* \u00e9\ud83d\ude00 */ ";
    Path source = Files.writeString(folder.resolve("wide.c"), before + "x++;\n");
    ObjectNode report = released();
    for (JsonNode frame : report.findParents("pc")) {
      place((ObjectNode) frame, source.toString(), before.getBytes(UTF_8).length + 1);
    }
    JsonNode run = run(report);
    assertThat(run.get("columnKind").asText()).isEqualTo("utf16CodeUnits");
    assertThat(run.at(LOCATION + "/region/startColumn").asInt()).isEqualTo(before.length() + 1);
  }

  @Test
  void everyResultLiesInAFileAndInTheProjectIfItCan() throws IOException {
    ObjectNode report = released();
    place((ObjectNode) report.at("/races/0/first"), "/opt/library.h", 1);
    assertThat(run(report).at(LOCATION + "/artifactLocation/uri").asText())
        .isEqualTo("traces/recorded/bank.c");

    report
        .putArray("findings")
        .addObject()
        .put("kind", "k")
        .put("message", "m")
        .<ObjectNode>set("places", report.arrayNode())
        .putArray("ranks");
    for (String side : List.of("/races/0/first", "/races/0/second")) {
      ((ObjectNode) report.at(side)).putNull("file").putArray("stack");
    }
    assertThat(run(report).get("results"))
        .hasSize(2)
        .allSatisfy(
            result -> {
              assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri").asText())
                  .endsWith("/report.json");
              assertThat(result.get("relatedLocations")).isEmpty();
              assertThat(result.at("/message/text").asText()).doesNotContain("](");
            });
  }

  private static void place(ObjectNode frame, String file, int column) {
    frame.put("file", file).put("line", 1).put("column", column).put("checksum", 0);
  }

  private static ObjectNode released() throws IOException {
    return (ObjectNode) new ObjectMapper().readTree(SHARD.toFile());
  }

  private JsonNode run(JsonNode report) throws IOException {
    Path file = Files.writeString(folder.resolve("report.json"), report.toString());
    return Cli.run("merge", "--format=sarif", file).json().at("/runs/0");
  }

  @Test
  void fingerprintsSurviveNewLinesAndAnotherCheckout() {
    String script =
        """
        mkdir -p $2/.git $2/src $2/build && (printf "$3"; cat "$1") >$2/src/a.c && cd $2/build
        offspan run ../src/a.c --format sarif 2>/dev/null
        """;
    Path source = Path.of("traces/recorded/histogram.c").toAbsolutePath();
    JsonNode before =
        Launcher.bash(folder, script, source, "one", "").json().at("/runs/0/results/0");
    JsonNode after =
        Launcher.bash(folder, script, source, "two", "\\n\\n").json().at("/runs/0/results/0");
    assertThat(after.at("/locations/0/physicalLocation/artifactLocation/uri").asText())
        .isEqualTo("src/a.c");
    assertThat(after.at("/locations/0/physicalLocation/region/startLine").asInt()).isEqualTo(10);
    assertThat(after.get("partialFingerprints"))
        .isNotEmpty()
        .isEqualTo(before.get("partialFingerprints"));
  }
}
