package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Killing a command, or filling the disk under it, loses nothing that was there before. */
class InterruptionTest {
  private static final int IMPOSSIBLE = 77;
  private static final Path BANK = Path.of("traces/recorded/bank").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void aKilledRecordKeepsTheEarlierTraceAndIsNotClean() {
    Cli result =
        bash(
            """
            cp -r "$1" trace
            offspan record --output trace -- sh -c 'kill -KILL $PPID; sleep 5'
            diff -r "$1"/recording-* trace/"$(basename "$1"/recording-*)" && offspan check trace
            """);
    assertThat(result.out()).contains("on audits", "which was killed", "there may be more");

    Cli again =
        bash(
            "offspan cc -fopenmp \"$1.c\" && offspan record -o trace -- ./a.out && offspan check trace");
    assertThat(again.out()).endsWith("found.\n").doesNotContain("warning");
  }

  @Test
  void aKilledIngestKeepsTheEarlierDatabase() {
    Cli result =
        bash(
            """
            offspan ingest "$1" --output run.duckdb && cp run.duckdb before
            offspan ingest "$1/../histogram" --output run.duckdb &
            until compgen -G '.offspan-*/draft' >/dev/null || ! kill -0 $!; do :; done
            kill -KILL $!; wait
            cmp run.duckdb before && offspan check .offspan-*/draft
            """);
    assertThat(result.status()).as(result.out() + result.err()).isEqualTo(2);
    assertThat(result.err()).contains("/draft: ").doesNotContain("internal error");
  }

  @Test
  void aFullDiskCostsNeitherATraceNorADatabase() {
    String script =
        """
        mkdir disk && mount -t tmpfs -o size=32m none disk || exit 77
        cp -r "$1" disk/trace && offspan ingest "$1" --output disk/run.duckdb && cp disk/run.duckdb before
        offspan cc "$1.c" -o bank
        head -c 32m /dev/zero >disk/filler 2>/dev/null; truncate -s -400K disk/filler
        offspan ingest "$1/../histogram" --output disk/run.duckdb; echo "ingest $?"
        offspan record --output disk/trace -- ./bank
        cmp disk/run.duckdb before && diff -r "$1"/recording-* disk/trace/"$(basename "$1"/recording-*)" &&
          offspan check disk/trace
        """;
    Cli result =
        Launcher.bash(
            folder,
            "unshare -rm true || exit 77; unshare -rm bash -c \"$1\" bash \"$2\"",
            script,
            BANK);
    assumeTrue(result.status() != IMPOSSIBLE, "needs a mount namespace");
    assertThat(result.out())
        .as(result.err())
        .contains(
            "ingest 2\n24000\n",
            "on audits",
            "the disk filled up",
            "the earlier recording is kept");
    assertThat(result.err()).contains("No space left").doesNotContain("internal error");
  }

  private Cli bash(String script) {
    return Launcher.bash(folder, script, BANK);
  }
}
