package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on the private cluster of scripts/cluster, a new one for each test. */
class SlurmTest {
  private static final int IMPOSSIBLE = 77;
  private static final Path BANK = Path.of("traces/recorded/bank").toAbsolutePath();

  /** Shards wait at a gate, in place of their JVM, so that a test can catch them running. */
  private static final String PRELUDE =
      """
      set -eu
      await() { for _ in {1..900}; do eval "$1" && return; sleep 0.1; done; echo "never: $1" >&2; exit 1; }
      running() { squeue --noheader --states=running --format="$1"; }
      mkdir -p gate/bin
      cat >gate/bin/java <<END
      #!/bin/sh
      [ -z "\\${SLURM_JOB_ID-}" ] || echo "\\$SLURM_CPUS_ON_NODE\\${JAVA_TOOL_OPTIONS-}" >'$PWD/gate/cores'
      while [ -n "\\${SLURM_JOB_ID-}" ] && [ -e '$PWD/gate/shut' ]; do sleep 0.1; done
      exec '$(command -v java)' "\\$@"
      END
      chmod +x gate/bin/java
      export JAVA_HOME=$PWD/gate
      """;

  @TempDir Path folder;

  @Test
  void aKilledShardAndALostNodeAreRetriedAndFinishedShardsReused() throws IOException {
    Cli result =
        onCluster(
            """
        cp -r "$1" "it's a %j trace"
        check() { offspan check "it's a %j trace" --format json --slurm 5 --partition work --time 7 --account mine "$@"; }
        cat >gate/bin/sbatch <<END
        #!/bin/sh
        [ -e '$PWD/gate/busy' ] && rm '$PWD/gate/busy' && echo 'try later' >&2 && exit 1
        exec '$(command -v sbatch)' "\\$@"
        END
        chmod +x gate/bin/sbatch
        touch gate/shut
        PATH=$PWD/gate/bin:$PATH check >first.json 2>first.log &
        await '(($(running %i | wc -l) == 2))'
        running '%P %l %a %C' | sort -u
        await 'grep -q "for shard 5" first.log'
        touch gate/busy
        scancel --full --signal=KILL "$(running '%N %i' | sed -n 's/^one //p')"
        scontrol update nodename=two state=down reason=test
        rm gate/shut
        wait $! || (($? == 1))
        offspan check "$1" --format json >whole.json || (($? == 1))
        rm offspan-shards/*/shard-3.json
        check --cpus-per-task 1 >second.json || (($? == 1))
        """);
    assertThat(result.out()).isEqualTo("work 7:00 mine 2\n");
    assertThat(Files.readString(folder.resolve("first.log")))
        .contains(
            "for shards 1-4",
            "for shard 5",
            "try later",
            "(NODE_FAIL); trying again",
            "5 of 5 shards done")
        .containsPattern("\\((FAILED|CANCELLED)\\); trying again");
    assertThat(folder.resolve("gate/cores")).hasContent("1 -XX:ActiveProcessorCount=1");
    assertThat(result.err()).contains("reusing 4 of 5 shards", "for shard 3\n");
    assertThat(List.of("first.json", "second.json"))
        .allSatisfy(
            name ->
                assertThat(folder.resolve(name))
                    .hasSameTextualContentAs(folder.resolve("whole.json")));
  }

  @Test
  void anInterruptCancelsOnlyItsOwnJobs() {
    Cli result =
        onCluster(
            """
        sbatch --quiet --job-name=other --partition=closed --output=/dev/null --wrap=true
        touch gate/shut
        set -m
        offspan check "$1" --slurm 3 &
        await '(($(running %i | wc -l) == 2))'
        kill -INT -- -$!
        wait $! || echo $?
        await '[[ -z $(squeue --noheader --partition=work) ]]'
        squeue --noheader --format=%j
        """);
    assertThat(result.out()).isEqualTo("130\nother\n");
  }

  @Test
  void aRefusalIsShownAndAShardThatAlwaysFailsIsGivenUp() {
    Cli result =
        onCluster(
            """
        offspan check "$1" --slurm 2 --partition nowhere || echo $?
        SBATCH_CLUSTERS=other offspan check "$1" --slurm 2 || echo $?
        echo nonsense >log
        offspan check log --slurm 1 || echo $?
        """);
    assertThat(result.out()).isEqualTo("2\n2\n2\n");
    assertThat(result.err())
        .contains(
            "\nsbatch: error: invalid partition specified: nowhere\n",
            "SBATCH_CLUSTERS would send",
            "in 3 attempts",
            "neither an event log nor a database");
  }

  @Test
  void srunLeavesOneRecordingForEachRankAndItsShellIsNoRank() {
    onCluster(
        """
        offspan cc -fopenmp "$1.c" -o bank
        srun --ntasks=2 offspan record -- ./bank
        echo 'offspan record -o lone -- ./bank; exit' |
          script -qec 'srun --ntasks=2 --mpi=pmi2 --pty bash --norc' /dev/null
        """);
    assertThat(folder.resolve("lone").toFile().list())
        .hasSize(2)
        .noneMatch(name -> name.contains("rank"));
    JsonNode report = Cli.check(folder.resolve("offspan-trace")).json();
    assertThat(report.get("complete").asBoolean()).isTrue();
    assertThat(report.at("/races/0/ranks")).hasToString("[0,1]");
  }

  private Cli onCluster(String script) {
    Needs.tools("sbatch");
    Path cluster = Path.of("scripts/cluster").toAbsolutePath();
    Cli result =
        Launcher.bash(
            folder,
            "\"$1\" timeout 240 bash -c \"$2\" bash \"$3\"",
            cluster,
            PRELUDE + script,
            BANK);
    assumeTrue(result.status() != IMPOSSIBLE, result.err());
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result;
  }
}
