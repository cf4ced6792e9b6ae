package offspan.trace.sword;

import static offspan.trace.sword.LogWriter.region;
import static offspan.trace.sword.Samples.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import offspan.trace.sword.LogWriter.ThreadFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the logs written here, lines 1 and 2 are outer code, 3 and 4 inner, and 5 and 6 a helper. */
class NestedRegionTest {
  private static final long OUTER = region(1, 1);
  private static final long INNER = region(1, 2);
  private static final String OUTER_BODY = "solve.omp_outlined";
  private static final String INNER_BODY = "step.omp_outlined";

  @TempDir Path folder;

  @Test
  void functionsSettleTheForkPoint() {
    Recording log = Recording.of(sample("j_nested"));
    assertThat(log.thread(0)).isEqualTo("fork [ 9 10 fork [ 13 13 15 16 | | ] join 20 20 | ] join");
    assertThat(log.thread(1)).isEqualTo("[ 13 13 15 16 | 18 18 | ]");
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void withoutSymbolsTheWholeRangeIsUncertain() throws IOException {
    Recording log = Recording.of(Samples.copy("j_nested", folder.resolve("log")));
    assertThat(log.thread(0))
        .matches("fork \\[ fork \\[ \\?\\(( \\d+){6} \\)\\? \\| \\| ] join .*");
  }

  @Test
  void helpersBetweenTheTwoBodiesAreUncertain() throws IOException {
    assertThat(primary(range -> range.read(5, 8).read(1, 8).read(6, 8).read(3, 8).read(5, 80)))
        .isEqualTo("5 1 fork [ ?( 6 )? 3 5 | ] join");
  }

  @Test
  void aLockThatOutlastsTheRegionPrecedesIt() throws IOException {
    assertThat(primary(range -> range.read(5, 8).acquire(7).read(6, 8), rest -> rest.release(7)))
        .isEqualTo("5 +7 fork [ ?( 6 )? | ] join -7");
  }

  @Test
  void aSectionThatReachesTheInnerBodyFollowsTheFork() throws IOException {
    assertThat(primary(range -> range.read(5, 8).acquire(7).read(6, 8).read(3, 8).release(7)))
        .isEqualTo("fork [ ?( 5 )? +7 6 3 -7 | ] join");
  }

  @Test
  void sectionsChainedToTheOuterBodyPrecedeTheFork() throws IOException {
    assertThat(
            primary(
                range ->
                    range
                        .acquire(7)
                        .read(1, 8)
                        .acquire(9)
                        .release(7)
                        .read(5, 8)
                        .release(9)
                        .read(3, 8)))
        .isEqualTo("+7 1 +9 -7 5 -9 fork [ 3 | ] join");
  }

  @Test
  void aSectionInAHelperStaysWholeAndUncertain() throws IOException {
    assertThat(primary(range -> range.acquire(7).read(5, 8).release(7).read(3, 8)))
        .isEqualTo("fork [ ?( +7 5 -7 )? 3 | ] join");
  }

  @Test
  void aLockHeldAcrossAnInnerBarrierFollowsTheFork() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(OUTER, 0, 2).read(5, 8).acquire(7).read(6, 8).arrive(INNER, OUTER, 2);
      log.thread(0).release(7).arrive(INNER, OUTER, 2).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).arrive(OUTER);
      log.thread(2).arrive(INNER, OUTER, 2).arrive(INNER, OUTER, 2);
    }
    assertThat(Recording.of(folder).thread(0)).contains("fork [ ?( 5 )? +7 6 | -7 | ] join");
  }

  @Test
  void aBodyThatMayBeRecursiveSettlesNothing() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.function(INNER_BODY, 3, 4);
      log.thread(0).open(OUTER, 0, 2).write(3, 8).read(4, 8).arrive(INNER, OUTER, 2).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).arrive(OUTER);
      log.thread(2).read(4, 8).arrive(INNER, OUTER, 2);
    }
    assertThat(Recording.of(folder).thread(0)).contains("fork [ ?( 3 4 )? | ] join");
  }

  @ParameterizedTest
  @CsvSource({
    "main.omp_outlined_debug__.1, step.omp_outlined",
    "f.omp_outlined, f.omp_outlined.omp_outlined",
    "f(int) (.omp_outlined), f(int) (.omp_outlined.omp_outlined)",
    "f(int) [clone .omp_outlined], f(int) [clone .omp_outlined] [clone .omp_outlined]"
  })
  void aNameCanShowThatABodyIsTheOuterOne(String outer, String inner) throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.function(outer, 1).function(inner, 3);
      log.thread(0).open(OUTER, 0, 2).write(1, 8).read(3, 8).arrive(INNER, OUTER, 2).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).arrive(OUTER);
      log.thread(2).read(3, 8).arrive(INNER, OUTER, 2);
    }
    assertThat(Recording.of(folder).thread(0)).contains("1 fork [ 3 | ] join");
  }

  @Test
  void aSkippedIdMayBeTheSameBodyRunAlone() throws IOException {
    long later = region(1, 3);
    try (LogWriter log = new LogWriter(folder)) {
      log.function(OUTER_BODY, 1).function(INNER_BODY, 3);
      log.thread(0).open(OUTER, 0, 2).read(1, 8).write(3, 8).arrive(later, OUTER, 2).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).read(1, 8).arrive(OUTER);
      log.thread(2).write(3, 8).arrive(later, OUTER, 2);
    }
    assertThat(Recording.of(folder).thread(0)).contains("1 fork [ ?( 3 )? | ] join");
  }

  @Test
  void theBarriersOfAnInnerRegionOfOneThreadAreNotTheTeams() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(OUTER, 0, 2).write(3, 8).arrive(INNER, OUTER, 2).write(4, 8).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).write(1, 8).arrive(OUTER);
    }
    Recording log = Recording.of(folder);
    assertThat(log.intervals()).isEqualTo("3 4 1 |");
    assertThat(log.faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void findsTheForkerOfARegionWhoseParentLeftNoLine(int outerSize) throws IOException {
    long third = region(1, 3);
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(OUTER, 0, outerSize).arrive(third, INNER, 3);
      log.thread(1).write(3, 8).arrive(third, INNER, 3);
      if (outerSize == 2) {
        log.thread(0).arrive(OUTER);
        log.thread(2).open(OUTER, 1, 2).arrive(OUTER);
      }
    }
    Recording log = Recording.of(folder);
    assertThat(log.thread(0))
        .isEqualTo(outerSize == 1 ? "fork [ | ] join" : "fork [ fork [ | ] join | ] join");
    assertThat(log.thread(1)).isEqualTo("[ 3 | ]");
    assertThat(log.faults()).isEmpty();
  }

  @Test
  void oneRangeCanHoldTwoForks() throws IOException {
    writeThreeLevels(true);
    Recording log = Recording.of(folder);
    assertThat(log.thread(0)).isEqualTo("fork [ 1 fork [ 3 fork [ 7 | ] join | ] join | ] join");
    assertThat(log.faults()).isEmpty();
  }

  @Test
  void twoForksThatCannotBeToldApartAreReported() throws IOException {
    writeThreeLevels(false);
    assertThat(Recording.of(folder).faults()).containsExactly("uncertain_fork");
  }

  @Test
  void aWorkerOfTwoTeamsKeepsItsOwnOrder() throws IOException {
    long other = region(2, 1);
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(OUTER, 0, 2).arrive(INNER, OUTER, 2).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).arrive(other, OUTER, 2).arrive(OUTER);
      log.thread(2).write(3, 8).arrive(other, OUTER, 2).write(4, 8).arrive(INNER, OUTER, 2);
    }
    Recording log = Recording.of(folder);
    assertThat(log.thread(2)).isEqualTo("[ 3 | ] [ 4 | ]");
    assertThat(log.message("reused_thread")).contains("metafile_2");
    assertThat(log.faults()).isEmpty();
  }

  @Test
  void aRegionWithoutAForkerIsLeftOut() throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.thread(0).open(OUTER, 0, 2).write(1, 8).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).arrive(OUTER);
      log.thread(2).write(3, 8).arrive(INNER, OUTER, 2);
    }
    Recording log = Recording.of(folder);
    assertThat(log.intervals()).isEqualTo("1 |");
    assertThat(log.faults()).containsExactly("unplaced_region");
  }

  private void writeThreeLevels(boolean symbols) throws IOException {
    long third = region(1, 3);
    try (LogWriter log = new LogWriter(folder)) {
      if (symbols) {
        log.function(OUTER_BODY, 1).function(INNER_BODY, 3).function("leaf.omp_outlined", 7);
      }
      log.thread(0).open(OUTER, 0, 2).read(1, 8).read(3, 8).read(7, 8).arrive(third, INNER, 3);
      log.thread(0).arrive(INNER, OUTER, 2).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).read(1, 8).arrive(OUTER);
      log.thread(2).read(3, 8).arrive(INNER, OUTER, 2);
      log.thread(3).read(7, 8).arrive(third, INNER, 3);
    }
  }

  private String primary(Consumer<ThreadFiles> range) throws IOException {
    return primary(range, rest -> {});
  }

  /** What the forking thread does in its outer task, given its first inner range and the rest. */
  private String primary(Consumer<ThreadFiles> range, Consumer<ThreadFiles> rest)
      throws IOException {
    try (LogWriter log = new LogWriter(folder)) {
      log.function(OUTER_BODY, 1, 2).function(INNER_BODY, 3, 4).function("helper", 5, 6);
      range.accept(log.thread(0).open(OUTER, 0, 2));
      rest.accept(log.thread(0).arrive(INNER, OUTER, 2));
      log.thread(0).arrive(OUTER);
      log.thread(1).open(OUTER, 1, 2).read(2, 8).arrive(OUTER);
      log.thread(2).read(4, 8).read(5, 8).arrive(INNER, OUTER, 2);
    }
    Recording log = Recording.of(folder);
    assertThat(log.warnings).isEmpty();
    return log.thread(0).replaceFirst("^fork \\[ (.*) \\| ] join$", "$1");
  }
}
