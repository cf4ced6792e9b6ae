package offspan.oracle;

import static offspan.oracle.OracleTest.locked;
import static offspan.oracle.OracleTest.task;
import static offspan.oracle.OracleTest.team;
import static offspan.oracle.OracleTest.write;
import static offspan.trace.AccessKind.ATOMIC_READ;
import static offspan.trace.AccessKind.ATOMIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.cli.Cli;
import offspan.oracle.Oracle.Verdict;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.ProgramGenerator.Dialect;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Atomic;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Order;
import offspan.oracle.Statement.Release;
import offspan.oracle.Statement.Sharing;
import offspan.oracle.Statement.Task;
import offspan.oracle.Statement.Taskgroup;
import offspan.oracle.Statement.Taskwait;
import offspan.oracle.Statement.Workshare;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@code check} finds exactly the oracle's races, whatever the schedule. For a longer search, run
 * {@code mvn test -Dtest=PipelineTest -Doracle.programs=500}, with {@code -Doracle.first} for the
 * first seed. A failing log is kept.
 */
class PipelineTest {
  private interface Checker {
    Cli check(Path log) throws IOException;
  }

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  static LongStream seeds() {
    long first = Long.getLong("oracle.first", 0);
    return LongStream.range(first, first + Needs.cases("oracle.programs", 1, 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePaperModelEqualsTheOracle(long seed) throws IOException {
    assertPaperModel(seed, 0, "--model=paper");
    assertPaperModel(seed, 1, "--model=paper", "--exhaustive");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withoutHandoffsEveryScheduleGivesTheSameRaces(long seed) throws IOException {
    Oracle oracle = new Oracle(run(Dialect.TASKS, seed, 0));
    assertFinds(oracle, run(Dialect.TASKS, seed, 1), Cli::check);
    assertFinds(oracle, run(Dialect.TASKS, seed, 2), log -> Cli.check(log, "--exhaustive"));
    assertFinds(oracle, run(Dialect.TASKS, seed, 3), Cli::checkAsLarge);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withHandoffsEachScheduleGivesItsOwnRaces(long seed) throws IOException {
    assertFinds(run(Dialect.HANDOFFS, seed, 0), Cli::check);
    assertFinds(run(Dialect.HANDOFFS, seed, 1), log -> Cli.check(log, "--exhaustive"));
    assertFinds(run(Dialect.HANDOFFS, seed, 2), Cli::checkAsLarge);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void soItIsWithOwnThreadsAndReadLocks(long seed) throws IOException {
    assertFinds(run(Dialect.THREADS, seed, 0), Cli::check);
    assertFinds(run(Dialect.THREADS, seed, 1), log -> Cli.check(log, "--exhaustive"));
    assertFinds(run(Dialect.THREADS, seed, 2), Cli::checkAsLarge);
  }

  @Test
  void souffleEqualsTheOracle() throws IOException {
    Needs.tools("souffle");
    String souffle = "--engine=souffle";
    for (long seed : seeds().filter(each -> each % 4 == 0).toArray()) {
      assertPaperModel(seed, 4, souffle, "--model=paper");
      assertFinds(run(Dialect.TASKS, seed, 4), log -> Cli.check(log, souffle, "--exhaustive"));
      assertFinds(run(Dialect.HANDOFFS, seed, 4), log -> Cli.check(log, souffle));
      assertFinds(run(Dialect.THREADS, seed, 4), log -> Cli.check(log, souffle));
    }
  }

  @Test
  void aNestedWorkerThatEndsLateKeepsItsBatch() throws IOException {
    for (int schedule = 0; schedule < 3; schedule++) {
      assertFinds(run(Dialect.TASKS, 60, schedule), Cli::check);
    }
  }

  /** Cases that few random programs reach, each with its races. */
  static Stream<Arguments> corners() {
    List<Dependence> out = List.of(new Dependence(Dependence.Type.OUT, 1));
    Statement awaited = new Task(false, out, List.of(write(1)));
    List<Statement> throughDependence =
        List.of(new Acquire(1), awaited, new Taskwait(out), new Release(1));
    List<Statement> throughBarrier =
        List.of(new Acquire(1), task(write(1)), new Barrier(), new Release(1));
    Statement inner = team(throughBarrier, List.of(new Barrier()));
    Atomic store = new Atomic(new Access(3, ATOMIC_WRITE, 64, 4, 0, 1), false, Order.RELEASE);
    Atomic load = new Atomic(new Access(4, ATOMIC_READ, 64, 4, 0, 1), false, Order.ACQUIRE);
    List<Statement> twice = new ArrayList<>(locked(new Taskgroup(List.of(task()))));
    twice.addAll(locked(write(2)));
    return Stream.of(
        arguments(
            "a dependence awaits under a lock", team(throughDependence, locked(write(2))), ""),
        arguments("a barrier awaits under a lock", team(List.of(inner), locked(write(2))), ""),
        arguments("reading one's own store", afterSingle(List.of(store, load, write(2))), "1-2"),
        arguments("taking one's own lock again", afterSingle(twice), "1-2"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("corners")
  void cornersEqualTheOracle(String name, Statement region, String races) throws IOException {
    Run run = Scheduler.run(List.of(region), 0);
    assertThat(String.join(" ", spelled(new Oracle(run).races()))).as(name).isEqualTo(races);
    assertFinds(run, Cli::check);
  }

  /** The primary thread runs a single block, which writes at line 1, and then these steps. */
  private static Statement afterSingle(List<Statement> steps) {
    Workshare single = new Workshare(Sharing.SINGLE, List.of(List.of(write(1))));
    List<Statement> primary =
        new ArrayList<>(List.of(new Acquire(2), new Barrier(), single, new Release(2)));
    primary.addAll(steps);
    return team(primary, List.of(new Barrier(), new Acquire(2), new Release(2), single));
  }

  private static Run run(Dialect dialect, long seed, int schedule) {
    return Scheduler.run(ProgramGenerator.program(dialect, seed), 100 * seed + schedule);
  }

  private void assertPaperModel(long seed, int schedule, String... options) throws IOException {
    Run run = run(Dialect.PAPER, seed, schedule);
    assertFinds(
        new Oracle(run, Reason.PAPER),
        run,
        log -> Cli.check(Stream.concat(Stream.of(log), Stream.of(options)).toArray()));
  }

  private void assertFinds(Run run, Checker checker) throws IOException {
    assertFinds(new Oracle(run), run, checker);
  }

  private void assertFinds(Oracle oracle, Run run, Checker checker) throws IOException {
    Path log = Files.writeString(Files.createTempFile(folder, "run", ".jsonl"), run.log());

    Cli result = checker.check(log);

    assertThat(result.racingLines())
        .as("races of %s", log)
        .containsExactlyInAnyOrderElementsOf(spelled(oracle.races()));
    assertThat(result.linesOf("handoffs"))
        .as("hand-offs of %s", log)
        .containsExactlyInAnyOrderElementsOf(spelled(oracle.lines(Verdict.HANDOFF)));
    if (hasTeamOfSeveral(run.program())) {
      assertThat(result.json().get("warnings")).as("warnings of %s", log).isEmpty();
      assertThat(result.status()).isEqualTo(oracle.races().isEmpty() ? 0 : 1);
    }
  }

  private static List<String> spelled(Set<LinePair> pairs) {
    return pairs.stream().map(LinePair::toString).toList();
  }

  /** A run without one earns a warning in place of a clean verdict. */
  private static boolean hasTeamOfSeveral(List<Statement> task) {
    return task.stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Parallel region
                    && (region.members().size() > 1 || hasTeamOfSeveral(region.members().get(0))));
  }
}
