package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What earlier releases stored. These files are never made again, and never changed. */
class ReleasedFormatsTest {
  private static final Path FIRST = Path.of("src/test/resources/released/1");

  @TempDir Path folder;

  @Test
  void aTraceAndItsDatabaseOpenWhole() throws IOException {
    for (Path input : List.of(FIRST.resolve("trace"), unpacked("run.duckdb"))) {
      JsonNode report = Cli.check(input).json();
      assertThat(report.get("complete").asBoolean()).isTrue();
      assertThat(report.findValuesAsText("name")).contains("audits");
      assertThat(
              Cli.run(
                      "sql",
                      input,
                      "--format=csv",
                      "SELECT count(*) AS n, sum(length * count) AS bytes FROM accesses")
                  .out())
          .isEqualTo("n,bytes\n220,129088\n");
    }
  }

  @Test
  void databasesOfEachVersionHaveTheRacesAndHoldsOfTheirTrace() throws IOException {
    String holds = "SELECT * EXCLUDE stack FROM mutexes ORDER BY acquired";
    Cli expected = Cli.run("sql", FIRST.resolve("trace"), holds);
    assertThat(expected.out()).contains("lock");
    Cli report = Cli.check(FIRST.resolve("trace"));
    for (String name : List.of("run.duckdb", "../2/run.duckdb")) {
      Path database = unpacked(name);
      assertThat(Cli.run("sql", database, holds)).isEqualTo(expected);
      assertThat(Cli.check(database)).isEqualTo(report);
    }
  }

  @Test
  void aTraceOfVersionTwoKeepsItsScatteredAccesses() {
    Path trace = FIRST.resolve("../2/trace");
    String written =
        "SELECT sum(length * count) AS bytes FROM accesses WHERE kind = 'write' AND size = 8 AND line = 12";

    assertThat(Cli.check(trace).racingLines()).containsExactly("12-12");
    assertThat(Cli.run("sql", trace, "--format=csv", written).out()).isEqualTo("bytes\n320000\n");
  }

  @Test
  void aTraceAndADatabaseOfVersionThreeKeepTheirMeetingsThreadsAndNames() throws IOException {
    for (Path input : List.of(FIRST.resolve("../3/trace"), unpacked("../3/run.duckdb"))) {
      Cli report = Cli.check(input);
      assertThat(report.racingLines()).containsExactly("7-7", "15-15", "17-17", "19-19");
      assertThat(report.json().get("complete").asBoolean()).isTrue();
      assertThat(report.json().findValuesAsText("element"))
          .contains("hits", "sums[2]", "rows[2][1]");
      assertThat(report.json().at("/races/0/first/mutexes/0/kind").asText()).isEqualTo("read_lock");
      assertThat(report.json().at("/races/3/memory/function").asText()).isEqualTo("drand48");
    }
  }

  @Test
  void aCopyOfTheReleasedRulesStillWorks() {
    Path archive = FIRST.resolve("../3/rules.tar.gz").toAbsolutePath();
    assertThat(Launcher.bash(folder, "tar -xzf \"$1\"", archive).status()).isZero();
    String model = "--model=" + folder.resolve("openmp.dl");

    Cli racy = Cli.check(FIRST.resolve("../3/trace"), model);
    Cli clean = LabelledProgram.named("order/doacross-through-a-third-no.c").run(model);

    assertThat(racy.racingLines()).containsExactly("7-7", "15-15", "17-17", "19-19");
    assertThat(racy.err()).isEmpty();
    assertThat(clean.status()).as(clean.out()).isZero();
  }

  @Test
  void anEventLogOfVersionTwoKeepsItsMeetingsAndThreads() {
    assertThat(Cli.check(FIRST.resolve("../3/log.jsonl")).racingLines())
        .containsExactly("6-6", "12-12");
  }

  @Test
  void aJobAndItsDatabaseKeepTheirRanks() throws IOException {
    for (Path input : List.of(FIRST.resolve("job"), unpacked("job.duckdb"))) {
      JsonNode report = Cli.check(input).json();
      assertThat(report.get("complete").asBoolean()).isTrue();
      assertThat(report.at("/races/0/ranks")).hasToString("[0,1]");
    }
  }

  @Test
  void anEventLogAndAShardOpen() {
    assertThat(Cli.check(FIRST.resolve("log.jsonl")).racingLines()).containsExactly("11-15");
    assertThat(Cli.run("merge", "--format=json", FIRST.resolve("shard.json")).racingLines())
        .containsExactly("29-29");
  }

  @Test
  void newerFormatsAreRefusedByName() throws IOException {
    Files.writeString(folder.resolve("format"), "offspan-trace 99\n");
    Cli.run("check", folder).assertRefused("offspan-trace 99");
    Cli.run("check", newer("log.jsonl")).assertRefused("version 99");
    Cli.run("merge", newer("shard.json")).assertRefused("version 99");
  }

  private Path newer(String name) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        Files.readString(FIRST.resolve(name)).replaceFirst("\"version\" ?: ?1", "\"version\":99"));
  }

  private Path unpacked(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(FIRST.resolve(name + ".gz")))) {
      return Files.write(
          folder.resolve(name.replace("../", "").replace("/", "-")), in.readAllBytes());
    }
  }
}
