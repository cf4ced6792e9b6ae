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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.analysis.rules.Model;
import offspan.cli.Cli;
import offspan.datalog.RuleFiles;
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
  private static final int PROGRAMS = Integer.getInteger("oracle.programs", 16);
  private static final int IN_ONE_LOG = Math.min(PROGRAMS, Integer.getInteger("oracle.log", 25));

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  /** Each dialect, with the first seed of each log. */
  static Stream<Arguments> samples() {
    long first = Long.getLong("oracle.first", 0);
    return Stream.of(Dialect.values())
        .filter(dialect -> dialect.name().matches(System.getProperty("oracle.dialects", ".*")))
        .flatMap(
            dialect ->
                LongStream.iterate(first, seed -> seed < first + PROGRAMS, s -> s + IN_ONE_LOG)
                    .mapToObj(seed -> arguments(dialect, seed)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aCheckEqualsTheOracle(Dialect dialect, long first) throws IOException {
    Sample sample = Sample.of(dialect, first, IN_ONE_LOG, 0, folder);
    sample.assertAgreesWith(Cli.check(sample.log(), "--model", modelOf(dialect)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void soDoesAnExhaustiveOne(Dialect dialect, long first) throws IOException {
    Sample sample = Sample.of(dialect, first, IN_ONE_LOG, 1, folder);
    sample.assertAgreesWith(Cli.check(sample.log(), "--model", modelOf(dialect), "--exhaustive"));
  }

  /** It asks the rules about each batch by itself, so it gets one program of each log. */
  @ParameterizedTest
  @MethodSource("samples")
  void soDoesThatOfALargeTrace(Dialect dialect, long first) throws IOException {
    Sample sample = Sample.of(dialect, first, 1, 2, folder);
    RuleFiles rules = Model.files(modelOf(dialect), List.of());
    sample.assertAgreesWith(Cli.checkAsLarge(sample.log(), rules, Set.of(), Integer.MAX_VALUE));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void soDoesOneBySouffle(Dialect dialect, long first) throws IOException {
    Needs.tools("souffle");
    Sample sample = Sample.of(dialect, first, IN_ONE_LOG, 3, folder);
    sample.assertAgreesWith(
        Cli.check(sample.log(), "--model", modelOf(dialect), "--engine=souffle"));
  }

  /** Programs on which the rules and the oracle have once disagreed, under several schedules. */
  @Test
  void soItIsWithRarePrograms() throws IOException {
    List<Map.Entry<Dialect, Integer>> seeds =
        List.of(
            Map.entry(Dialect.TASKS, 20),
            Map.entry(Dialect.TASKS, 60),
            Map.entry(Dialect.HANDOFFS, 37),
            Map.entry(Dialect.HANDOFFS, 67),
            Map.entry(Dialect.HANDOFFS, 105),
            Map.entry(Dialect.HANDOFFS, 267),
            Map.entry(Dialect.THREADS, 73));
    List<List<Statement>> programs = new ArrayList<>();
    for (int schedule = 0; schedule < 3; schedule++) {
      seeds.forEach(
          seed ->
              programs.add(
                  ProgramGenerator.program(seed.getKey(), seed.getValue(), programs.size())));
    }
    Sample sample =
        Sample.of(
            Scheduler.runInTurn(programs, 0),
            EnumSet.allOf(Reason.class),
            folder.resolve("rare.jsonl"));
    sample.assertAgreesWith(Cli.check(sample.log()));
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
    Sample sample =
        Sample.of(
            List.of(Scheduler.run(List.of(region), 0)),
            EnumSet.allOf(Reason.class),
            folder.resolve("corner.jsonl"));
    assertThat(String.join(" ", sample.lines(Verdict.RACE))).as(name).isEqualTo(races);
    sample.assertAgreesWith(Cli.check(sample.log()));
  }

  /** The primary thread runs a single block, which writes at line 1, and then these steps. */
  private static Statement afterSingle(List<Statement> steps) {
    Workshare single = new Workshare(Sharing.SINGLE, List.of(List.of(write(1))));
    List<Statement> primary =
        new ArrayList<>(List.of(new Acquire(2), new Barrier(), single, new Release(2)));
    primary.addAll(steps);
    return team(primary, List.of(new Barrier(), new Acquire(2), new Release(2), single));
  }

  private static String modelOf(Dialect dialect) {
    return dialect == Dialect.PAPER ? "paper" : "openmp";
  }
}
