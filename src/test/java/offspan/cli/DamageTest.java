package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import offspan.base.io.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to every kind of input. {@code -Ddamage=N} sets how many cases each gets. */
@Timeout(value = 20, unit = TimeUnit.MINUTES)
class DamageTest {
  private static final int CASES = Integer.getInteger("damage", 15);
  private static final Path BANK = Path.of("traces/recorded/bank");

  @TempDir Path folder;

  @Test
  void aCleanTraceIsNeitherCleanNorRacy() throws IOException {
    Path trace = folder.resolve("trace");
    assertThat(
            Cli.run("run", "src/test/resources/programs/shards/carried-state-no.c", "--keep", trace)
                .status())
        .isZero();
    damage(trace, Cli::check, result -> assertThat(result.status()).isIn(2, 3));
  }

  @Test
  void aRacyTraceGainsNoRace() throws IOException {
    damage(
        BANK,
        Cli::check,
        result -> {
          assertThat(result.json().get("complete").asBoolean()).isFalse();
          // Without the manifest, the one race has no lines.
          assertThat(result.racingLines()).isSubsetOf("29-29", "0-0").hasSizeLessThan(2);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src/test/resources/sword/j_nested",
        "src/test/resources/sword/f_locks",
        "traces/paper/nested-teams.jsonl"
      })
  void aLogIsCheckedOrRefused(Path log) throws IOException {
    damage(log, Cli::check, result -> {});
  }

  @Test
  void aDatabaseIsRefusedOrUnharmed() throws IOException {
    Path database = folder.resolve("run.duckdb");
    Cli.run("ingest", BANK, "--output", database);
    Cli whole = Cli.check(database);
    damage(
        database,
        Cli::check,
        result -> assertThat(result).isIn(whole, result.status() == 2 ? result : whole));
  }

  @Test
  void aShardIsMergedOrRefused() throws IOException {
    Path other = Shards.write(BANK, 2, 2, folder);
    damage(
        Shards.write(BANK, 1, 2, folder),
        report -> Cli.run("merge", report, other, "--format=html"),
        result -> {});
  }

  private void damage(Path original, Function<Path, Cli> command, Consumer<Cli> expectation)
      throws IOException {
    for (int seed = 0; seed < CASES; seed++) {
      try (Scratch scratch = Scratch.in(folder)) {
        Path copy = scratch.resolve("input");
        try (Stream<Path> files = Files.walk(original)) {
          for (Path file : files.toList()) {
            Files.copy(file, copy.resolve(original.relativize(file).toString()));
          }
        }
        String what =
            "seed "
                + seed
                + ": "
                + Damage.inflict(copy, new Random(new SplittableRandom(seed).nextLong()));
        Cli result = command.apply(copy);
        assertThat(result.err()).as(what).doesNotContain("internal error", "\tat ");
        if (result.status() == 2) {
          assertThat(result.err()).as(what).contains(copy.toString());
        }
        assertThat(result).as(what).satisfies(expectation);
      }
    }
  }
}
