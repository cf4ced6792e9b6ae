package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarifReportTest {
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
    assertThat(sarif.at("/runs/0/results")).hasSize(3);
    assertThat(sarif.findValuesAsText("justification")).containsExactly("race:audits");
    assertThat(sarif.findValuesAsText("uri"))
        .contains("traces/recorded/bank.c")
        .noneMatch(uri -> uri.contains("<"));
    assertThat(sarif.at("/runs/0/results/0/message/text").asText())
        .contains("{{0}}\\[x\\](1)")
        .doesNotContain("\033");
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
