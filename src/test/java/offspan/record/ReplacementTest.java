package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import offspan.trace.Warning;
import offspan.trace.recorded.TraceFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which recordings a new one deletes. Times are made up, in seconds. */
class ReplacementTest {
  private static final Owner ALIVE = Owner.of(ProcessHandle.current().pid());
  private static final Owner DEAD = new Owner(ALIVE.machine(), ALIVE.pid(), "1" + ALIVE.birth());
  private static final Owner ELSEWHERE = new Owner("another node", ALIVE.pid(), "1");

  @TempDir private Path trace;
  private int count;

  @ParameterizedTest
  @CsvSource({
    "PMIX_RANK=1, PMIX_RANK=0",
    "PALS_RANKID=0 PALS_APID=a, PALS_RANKID=1 PALS_APID=a",
    "ACME_RANK=1, ACME_RANK=0",
    "SLURM_PROCID=1, SLURM_PROCID=0",
    "SLURM_ARRAY_TASK_ID=1 SLURM_PROCID=0, SLURM_ARRAY_TASK_ID=2 SLURM_PROCID=0",
    "PMI_RANK=0 PMI_SIZE=1 PALS_RANKID=1, PMI_RANK=0 PMI_SIZE=1 PALS_RANKID=2",
    "PMI_RANK=0 PMI_SIZE=1 PMI_JOBID=a SGE_TASK_ID=1, PMI_RANK=0 PMI_SIZE=1 PMI_JOBID=b SGE_TASK_ID=2"
  })
  void anotherRankOrTaskStaysHoweverLongAgoItEnded(String first, String second) throws IOException {
    Path earlier = finished(first, 1, 2);
    finished(second, 10, 11);
    assertThat(earlier).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "'', ''",
    "OMP_NUM_THREADS=2, OMP_NUM_THREADS=4",
    "ACME_RANK=1, ACME_RANK=1",
    "PMIX_RANK=1, PMIX_RANK=1",
    "PMIX_RANK=1, ''",
    "'', PMIX_RANK=0",
    "PMIX_RANK=5 PMIX_NAMESPACE=a, PMIX_RANK=0 PMIX_NAMESPACE=b",
    "PMI_RANK=3 PMI_SIZE=4, PMI_RANK=0 PMI_SIZE=2",
    "PMI_RANK=1 PMI_SIZE=4 MPI_LOCALRANKID=1, PMI_RANK=1 PMI_SIZE=4 MPI_LOCALRANKID=0"
  })
  void recordingAgainReplaces(String first, String second) throws IOException {
    finished(first, 1, 2);
    Path later = finished(second, 10, 11);
    assertThat(TraceFolder.recordings(trace)).containsExactly(later);
  }

  @Test
  void oneThatEndedWhileWeWereStartingStays() throws IOException {
    Path old = finished("", 1, 2);
    Path quick = finished("", 10, 12);
    Path slow = finished("", 11, 20);
    assertThat(TraceFolder.recordings(trace)).containsExactly(quick, slow).doesNotContain(old);
  }

  @Test
  void aChainOfOverlapsStaysWhole() throws IOException {
    Path first = finished("", 10, 12);
    Path running = begun("", 11, 11, ALIVE);
    Path third = finished("", 13, 14);
    assertThat(TraceFolder.recordings(trace)).containsExactly(first, running, third);
  }

  @Test
  void anUnfinishedOneGoesOnlyIfItsOwnerIsSeenToBeDead() throws IOException {
    begun("", 1, 1, DEAD);
    Path remote = begun("", 2, 2, ELSEWHERE);
    Path justBegun = Files.createDirectory(trace.resolve("recording-f"));
    Path own = finished("", 10, 11);
    assertThat(TraceFolder.recordings(trace)).containsExactly(remote, own, justBegun);
    assertThat(TraceFolder.warnings(trace)).singleElement().asString().contains("never finished");
  }

  @Test
  void twoMayReplaceTheSame() throws IOException {
    finished("", 1, 2);
    Path slow = begun("", 10, 12, ALIVE);
    Path quick = finished("", 10, 11);
    Replacement.carryOut(slow);
    assertThat(TraceFolder.recordings(trace)).containsExactly(slow, quick);
  }

  @Test
  void aGapShowsAMissingRankWhateverTheSize() throws IOException {
    finished("PMIX_RANK=0", 1, 2);
    finished("PMIX_RANK=3", 1, 2);
    Files.delete(finished("PMIX_RANK=2", 1, 2).resolve("rank"));
    assertThat(TraceFolder.warnings(trace))
        .allMatch(Warning::incomplete)
        .hasSize(2)
        .anyMatch(warning -> warning.message().endsWith("has no recording of rank 1"));
  }

  private Path finished(String variables, int began, int ended) throws IOException {
    Path recording = begun(variables, began, ended, DEAD);
    TraceFolder.summarise(recording, List.of(), List.of());
    Replacement.carryOut(recording);
    return recording;
  }

  private Path begun(String variables, int began, int lastSeen, Owner owner) throws IOException {
    Launch launch = LaunchTest.launch(variables);
    String rank = launch.rank().map(own -> "rank-" + own.number() + "-").orElse("");
    Path recording = Files.createDirectory(trace.resolve("recording-" + rank + ++count));
    Origin origin =
        new Origin(launch, owner, Instant.ofEpochSecond(began), Instant.ofEpochSecond(began));
    origin.write(recording);
    Origin.noteEnd(recording, Instant.ofEpochSecond(lastSeen));
    Replacement.plan(recording, origin);
    return recording;
  }
}
