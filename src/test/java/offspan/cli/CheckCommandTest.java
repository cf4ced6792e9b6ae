package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import offspan.base.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final Path SWORD = Path.of("traces/sword-master-critical");
  private static final Path NESTED = Path.of("traces/paper/nested-teams.jsonl");

  @TempDir Path folder;

  @Test
  void textShowsBothSourceLines() {
    Cli result = Cli.run("check", SWORD);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            ".c:8:", "threads 0 and 1 of a parallel region both write", " 8 | ", ".c:10:", "10 | ")
        .endsWith("1 race found.\n");
  }

  @Test
  void jsonFitsItsSchema() {
    var schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Resources.text("schemas/report.schema.json"));
    JsonNode report = Cli.check(NESTED, SWORD, "traces/recorded/histogram").json();
    assertThat(report.get("races")).hasSize(5);
    assertThat(schema.validate(report)).isEmpty();
  }

  @Test
  void badInputsAreNamedWithTheirCause() throws IOException {
    Map<Path, String> causes =
        Map.of(
            folder.resolve("absent"), "no such file",
            Files.createDirectory(folder.resolve("folder")), "holds no trace",
            Files.createFile(folder.resolve("empty")), "is empty",
            Path.of("pom.xml"), "neither an event log nor a database");
    causes.forEach(
        (input, cause) -> {
          Cli result = Cli.run("check", input);
          assertThat(result.status()).isEqualTo(2);
          assertThat(result.err()).startsWith("offspan: " + input).contains(cause).hasLineCount(1);
        });
  }

  @Test
  void aTraceThatStopsEarlyIsNeverClean() throws IOException {
    Path cut = Files.write(folder.resolve("cut"), Files.readAllLines(NESTED).subList(0, 4));
    Cli result = Cli.check(cut);
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.json().get("complete").asBoolean()).isFalse();
    assertThat(result.err()).contains("cut short");
  }

  @Test
  void theReportNeverReplacesItsInput() throws IOException {
    Path log = Files.copy(NESTED, folder.resolve("log"));
    assertThat(Cli.run("check", log, "--output", log).err()).contains("would overwrite the input");
    assertThat(log).hasSameBinaryContentAs(NESTED);
  }

  @Test
  void addedRulesChangeTheVerdict() throws IOException {
    Path rules = Files.writeString(folder.resolve("all.dl"), "precedes(a, b) :- asked(a, b).\n");
    assertThat(Cli.check(NESTED, "--rules", rules).status()).isZero();
  }

  @Test
  void exportedFactsGiveRacesOnTheirOwn() throws IOException {
    assertThat(Cli.run("facts", NESTED, "--output", folder).status()).isZero();
    assertThat(Cli.run("datalog", "datalog/paper.dl", "-F", folder, "-D", folder).err()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("race.csv"))).hasSizeGreaterThanOrEqualTo(3);
    assertThat(folder.resolve("ill_formed.csv")).isEmptyFile();
  }

  @Test
  void misuseGetsAHintAndStatusTwo() {
    assertThat(Cli.run().status()).isEqualTo(2);
    assertThat(Cli.run("chek", "x").err()).contains("Did you mean: offspan check");
    assertThat(Cli.run("check", "--help").out()).contains("--exhaustive", "Exit status");
    assertThat(Cli.run("--version").out()).startsWith("offspan ");
  }

  @Test
  void aReportSentToStandardOutputKeepsTheLogBehindIt() {
    Launcher.bash(
        folder,
        "{ echo before; offspan check \"$1\" -o /dev/stdout; echo after; } >>ci.log",
        NESTED.toAbsolutePath());
    assertThat(folder.resolve("ci.log"))
        .content()
        .startsWith("before\n")
        .endsWith("found.\nafter\n");
  }

  @Test
  void noOutputReplacesTheRulesOrTheExecutable() throws IOException {
    Path own = Files.writeString(folder.resolve("own"), "// mine");
    for (String command : List.of("check", "ingest")) {
      for (String option : List.of("--rules", "--model", "--executable")) {
        Cli.run(command, NESTED, option, own, "-o", own).assertRefused("would overwrite the input");
      }
    }
    assertThat(own).hasContent("// mine");
  }

  @Test
  void anOldJavaIsNoRace() {
    Launcher.bash(
            folder,
            "mkdir -p old/bin && cp /bin/false old/bin/java && echo 'JAVA_VERSION=\"11.0.2\"' >old/release"
                + " && JAVA_HOME=$PWD/old offspan check \"$1\"",
            NESTED.toAbsolutePath())
        .assertRefused("Java 17 or later is needed");
  }

  @Test
  void loopsOfAnUnknownScheduleAreMentioned() throws IOException {
    Path known = Path.of("traces/paper/nowait.jsonl");
    Path unknown =
        Files.writeString(
            folder.resolve("log"), Files.readString(known).replace("loop_static", "loop"));
    assertThat(Cli.check(known).err()).isEmpty();
    assertThat(Cli.check(unknown).err()).containsOnlyOnce("how its loops were scheduled");
  }

  @Test
  void aBuildRunsInUtf8AndItsFailureIsNoRace() {
    String script =
        """
        mkdir -p bin pom.xml src/main datalog schemas include && cp "$(command -v offspan)" bin
        printf '#!/bin/sh\\nlocale charmap; exit 1\\n' >bin/mvn && chmod +x bin/mvn
        LC_ALL=C PATH=$PWD/bin:$PATH bin/offspan check trace
        """;
    Launcher.bash(folder, script).assertRefused("the build failed");
    assertThat(folder.resolve("target/build.log")).hasContent("UTF-8");
  }
}
