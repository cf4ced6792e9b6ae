package offspan.trace.sword;

import static offspan.trace.sword.LogWriter.region;
import static offspan.trace.sword.Samples.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import offspan.cli.Cli;
import offspan.trace.AccessKind;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Footprint;
import offspan.trace.sword.LogWriter.ThreadFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwordTraceTest {
  private static final long FIRST = region(1, 1);
  private static final long SECOND = region(1, 2);

  @TempDir Path folder;

  @Test
  void recognisesTheFolderAndItsParentByContent() throws IOException {
    assertThat(SwordTrace.recognises(sample("d_wait"))).isTrue();
    assertThat(SwordTrace.recognises(Samples.copy("d_wait", folder.resolve("any")))).isTrue();
    assertThat(SwordTrace.recognises(folder)).isFalse();
    assertThat(SwordTrace.recognises(folder.resolve("any/metafile_0"))).isFalse();
  }

  @Test
  void spellsOutARegion() {
    Recording log = Recording.of(sample("a_master_critical"));
    assertThat(log.thread(0)).matches("fork \\[ 7 8 \\+(\\d+) 10 -\\1 \\| ] join");
    assertThat(log.thread(1)).matches("\\[ 7 \\+(\\d+) 10 -\\1 \\| ]");
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void allReachABarrierBeforeAnyLeavesIt() {
    assertThat(Recording.of(sample("b_master_barrier")).events)
        .filteredOn(event -> event.type().callback() == Callback.SYNC_REGION)
        .map(event -> event.thread() + " " + event.type().endpoint())
        .startsWith("0 BEGIN", "1 BEGIN", "0 END", "1 END", "0 BEGIN");
  }

  @Test
  void decodesEachFieldOfAnAccess() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0)
          .open(FIRST, 0, 2)
          .access(0x43, 0xfedc_ba98_7654L, 0x7fff_1234_5670L)
          .arrive(FIRST);
      log.thread(1).open(FIRST, 1, 2).access(0x02, 0xfedc_ba98_7654L, 1).arrive(FIRST);
    }
    Recording log = Recording.of(folder);
    assertThat(log.code.pcs()).containsExactly(0xfedc_ba98_7654L);
    assertThat(log.code.sites())
        .containsExactly(
            new Code.Site(1, AccessKind.ATOMIC_WRITE, 16, Code.Role.PLAIN, false),
            new Code.Site(1, AccessKind.ATOMIC_READ, 1, Code.Role.PLAIN, false));
    assertThat(log.footprints.get(0).address(0)).isEqualTo(0x7fff_1234_5670L);
    assertThat(log.footprints.get(0).length(0)).isEqualTo(16);
  }

  @Test
  void takesTheIndexInTheTeamFromTheOpeningLine() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(FIRST, 0, 3).arrive(FIRST);
      log.thread(1).open(FIRST, 2, 3).arrive(FIRST);
      log.thread(2).open(FIRST, 1, 3).arrive(FIRST);
    }
    assertThat(Recording.of(folder).events)
        .filteredOn(event -> event.related() == FIRST)
        .map(event -> event.thread() + " is " + event.value() + " of " + event.size())
        .containsExactly("0 is 0 of 3", "2 is 1 of 3", "1 is 2 of 3");
  }

  @Test
  void namesMutexKindsInBothNumberings() {
    assertThat(mutexKinds("f_locks")).contains("lock", "test_lock", "nest_lock");
    assertThat(mutexKinds("f_locks_kinds2018")).contains("lock", "nest_lock");
    assertThat(mutexKinds("a_master_critical")).containsOnly("critical");
  }

  @Test
  void whatAnOpeningLineHoldsPrecedesTheRegion() {
    Recording log = Recording.of(sample("n_one_thread_region"));
    assertThat(log.thread(0)).matches("9 \\+(\\d+) -\\1 fork \\[ \\| ] join");
    assertThat(log.faults()).isEmpty();
  }

  @Test
  void aLockMaySpanTheBarrierOfAOneThreadRegion() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(FIRST, 0, 1).acquire(7).write(1, 8).arrive(FIRST).release(7);
      log.thread(0).open(SECOND, 0, 2).arrive(SECOND);
      log.thread(1).open(SECOND, 1, 2).arrive(SECOND);
    }
    assertThat(Recording.of(folder).thread(0)).isEqualTo("+7 1 -7 fork [ | ] join");
  }

  @Test
  void tasksRunInTheFinalBarrierRaceWithNothing() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(FIRST, 0, 2).arrive(FIRST).open(SECOND, 0, 2).read(2, 8).arrive(SECOND);
      log.thread(1).open(FIRST, 1, 2).arrive(FIRST).write(1, 8).open(SECOND, 1, 2).arrive(SECOND);
    }
    Recording log = Recording.of(folder);
    assertThat(log.intervals()).isEqualTo("| 2 |");
    assertThat(log.faults()).containsExactly("explicit_tasks");
    assertThat(log.message("explicit_tasks")).contains("metafile_1:3");
  }

  @ParameterizedTest
  @ValueSource(strings = {".omp_task_entry.", ".omp_outlined..2"})
  void leavesOutTheCodeOfTasksAndWhatItCalls(String task) throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.function("main.omp_outlined", 1, 4).function(task, 2).function("helper", 3, 5);
      log.thread(0).open(FIRST, 0, 2).write(1, 8).arrive(FIRST);
      log.thread(1).open(FIRST, 1, 2).read(2, 8).read(3, 8).read(4, 16).read(5, 16).arrive(FIRST);
    }
    Recording log = Recording.of(folder);
    assertThat(log.intervals()).isEqualTo("1 4 5 |");
    assertThat(log.faults()).containsExactly("explicit_tasks");
    assertThat(log.message("explicit_tasks")).contains("test.c:2");
  }

  @Test
  void unequalBarriersLeaveOnlyTheFirstStretchesIfAThreadMayHaveBeenStopped() {
    Recording log = Recording.of(sample("m_taskwait"));
    assertThat(log.intervals()).isEqualTo("9 13 | 11 |");
    assertThat(log.faults()).containsExactly("unequal_barriers");
    assertThat(log.message("unequal_barriers")).contains("metafile_0:4", "taskwait");
  }

  @ParameterizedTest
  @CsvSource({"1, 1 2 3 4 11 | |", "3, 1 11 | 2 3 | 12 | 4 13 | |"})
  void unequalBarriersLeaveMoreIfAllFinished(int barriers, String intervals) throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      for (int rank = 0; rank < 2; rank++) {
        ThreadFiles thread = log.thread(rank).open(FIRST, rank, 2);
        for (int line = 1; line <= (rank == 0 ? 4 : barriers); line++) {
          thread.write(10 * rank + line, 8).arrive(FIRST);
        }
        thread.open(SECOND, rank, 2).arrive(SECOND);
      }
    }
    Recording log = Recording.of(folder);
    assertThat(log.intervals()).isEqualTo(intervals);
    assertThat(log.faults()).containsExactly("unequal_barriers");
  }

  @Test
  void aRunOfOneThreadIsNotComplete() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(FIRST, 0, 1).write(1, 8).open(SECOND, 0, 1);
    }
    assertThat(Cli.check(folder).err()).contains("no team had two threads");
  }

  @Test
  void outermostRegionsOfSeveralThreadsAreOutsideTheModel() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      for (int thread = 0; thread < 4; thread++) {
        long region = region(1 + thread / 2, 1);
        log.thread(thread).open(region, thread % 2, 2).write(1 + thread, 8).arrive(region);
      }
    }
    Recording log = Recording.of(folder);
    assertThat(log.thread(2)).isEqualTo("fork [ 3 | ] join");
    assertThat(log.faults()).containsExactly("several_initial_threads");
  }

  @Test
  void losesNoAccessOfALongLog() throws IOException {
    long accesses = LogGenerator.generate(folder, 600_000);
    Recording log = Recording.of(folder);
    long bytes = 0;
    for (Footprint footprint : log.footprints) {
      for (int run = 0; run < footprint.runs(); run++) {
        bytes += footprint.length(run) * footprint.count(run);
      }
    }
    assertThat(bytes).isEqualTo(8 * accesses);
    assertThat(log.faults()).isEmpty();
  }

  @Test
  void anIrregularRangeArrivesInBoundedPieces() throws IOException {
    Random random = new Random(1);
    try (LogWriter log = new LogWriter(folder)) {
      ThreadFiles thread = log.thread(0).open(FIRST, 0, 2);
      random.longs(300_000, 0, 1L << 40).forEach(address -> thread.read(1, address));
      thread.arrive(FIRST);
      log.thread(1).open(FIRST, 1, 2).arrive(FIRST);
    }
    assertThat(Recording.of(folder).footprints)
        .hasSizeGreaterThan(1)
        .allMatch(footprint -> footprint.runs() <= 1 << 16);
  }

  private static List<String> mutexKinds(String name) {
    return Recording.of(sample(name)).events.stream()
        .filter(event -> event.type().callback() == Callback.MUTEX_ACQUIRED)
        .map(event -> event.type().kind())
        .toList();
  }
}
