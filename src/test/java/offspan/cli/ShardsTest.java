package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShardsTest {
  private static final Path BANK = Path.of("traces/recorded/bank");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sync/barrier-of-locks-no.c, clang-19",
    "shards/carried-state-no.c, clang-19",
    "shards/one-race-in-each-phase-yes.c, clang-19",
    "shards/one-race-in-each-phase-yes.c, gcc"
  })
  void anyNumberOfShardsGivesTheReportOfOneCheck(String program, String compiler) {
    Needs.tools(compiler);
    Path trace = folder.resolve("trace");
    Cli whole =
        Cli.run(
            "run",
            "src/test/resources/programs/" + program,
            "--cc",
            compiler,
            "--keep",
            trace,
            "--format=json");
    for (int count : List.of(1, 2, 11)) {
      assertThat(Shards.merged(trace, count, folder).json()).isEqualTo(whole.json());
    }
  }

  @Test
  void eachShardFindsOnlyTheRacesOfItsShare() {
    Path trace = folder.resolve("trace");
    Cli whole =
        Cli.run(
            "run",
            "src/test/resources/programs/shards/one-race-in-each-phase-yes.c",
            "--keep",
            trace,
            "--format=json");
    Path database = folder.resolve("run.duckdb");
    Cli.run("ingest", trace, "--output", database);
    for (Path input : List.of(trace, database)) {
      List<List<String>> shares =
          Stream.of("1/3", "2/3", "3/3")
              .map(shard -> Cli.check(input, "--shard", shard).racingLines())
              .toList();
      assertThat(shares.stream().flatMap(List::stream))
          .containsExactlyInAnyOrderElementsOf(whole.racingLines());
      assertThat(shares).allMatch(share -> share.size() < whole.racingLines().size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"traces/sword-master-critical", "traces/paper/nested-teams.jsonl"})
  void otherFormatsHaveShardsToo(Path input) {
    Shards.assertAgreeWith(Cli.check(input), input, 3, folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "sarif", "html"})
  void aMergeLosesNothingInAnyFormat(String format) {
    assertThat(Cli.run("merge", "--format", format, Shards.write(BANK, 1, 1, folder)))
        .isEqualTo(Cli.run("check", "--format", format, BANK));
  }

  @Test
  void aMissingShardIsNeverClean() throws IOException {
    Path all = Files.writeString(folder.resolve("all"), "race:*\n");
    Path first = Shards.write(BANK, 1, 4, folder, "--suppressions", all);
    Cli result =
        Cli.run("merge", first, first, Shards.write(BANK, 3, 4, folder, "--suppressions", all));
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("shards 2,4 are missing");
  }

  @Test
  void shardsOfDifferentChecksAreRefused() throws IOException {
    Path first = Shards.write(BANK, 1, 2, folder);
    assertRefused(
        "different traces",
        "merge",
        first,
        Shards.write(Path.of("traces/recorded/histogram"), 2, 2, folder));
    assertRefused(
        "different rules", "merge", first, Shards.write(BANK, 2, 2, folder, "--model=paper"));
    assertRefused("one of 3 shards", "merge", first, Shards.write(BANK, 2, 3, folder));
    assertRefused(
        "only one of them",
        "merge",
        first,
        Files.writeString(folder.resolve("whole"), Cli.check(BANK).out()));
    assertRefused("pom.xml:1: not a whole report", "merge", "pom.xml");
  }

  @Test
  void misuseIsExplained() {
    for (String shard : List.of("0/2", "3/2", "1", "1/0", "a/b")) {
      assertRefused("with I from 1 to N", "check", BANK, "--shard", shard);
    }
    assertRefused("cannot be divided", "check", BANK, "--shard=1/2", "--exhaustive");
    assertRefused("need --slurm", "check", BANK, "--partition=work");
    assertRefused("from 1 to", "check", BANK, "--slurm=0");
  }

  private static void assertRefused(String message, Object... arguments) {
    Cli.run(arguments).assertRefused(message);
  }
}
