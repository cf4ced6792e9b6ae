package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import offspan.oracle.Dependence.Type;
import offspan.oracle.Oracle.Verdict;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.ProgramGenerator.Dialect;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;
import offspan.oracle.Statement.Sharing;
import offspan.oracle.Statement.Task;
import offspan.oracle.Statement.Taskgroup;
import offspan.oracle.Statement.Taskwait;
import offspan.oracle.Statement.Workshare;
import offspan.trace.AccessKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle is right on cases that can be judged by eye, and the programs are worth trying. */
class OracleTest {
  private static final List<Run> RANDOM =
      LongStream.range(0, 30)
          .mapToObj(
              seed ->
                  Scheduler.run(
                      ProgramGenerator.program(
                          List.of(Dialect.HANDOFFS, Dialect.THREADS, Dialect.LOOPS)
                              .get((int) seed % 3),
                          seed),
                      seed))
          .toList();

  @Test
  void aBarrierOrdersItsOwnTeamOnly() {
    Parallel inner = team(List.of(write(1), new Barrier()), List.of(new Barrier(), write(2)));
    assertThat(races(List.of(write(4), team(List.of(inner), List.of(write(3))))))
        .containsExactlyInAnyOrder(LinePair.of(1, 3), LinePair.of(2, 3));
  }

  @Test
  void aLockAroundATeamExcludesOthersButNotItsMembers() {
    Parallel inner = team(List.of(write(1)), List.of(write(2)));
    assertThat(races(List.of(team(locked(inner), locked(write(3))))))
        .containsExactly(LinePair.of(1, 2));
  }

  @Test
  void interleavedStridesDoNotMeet() {
    Access even = new Access(1, AccessKind.WRITE, 0, 4, 8, 4);
    Access odd = new Access(2, AccessKind.WRITE, 28, 4, -8, 4);
    Access lastByte = new Access(3, AccessKind.READ, 31, 1, 0, 1);
    assertThat(races(List.of(team(List.of(even, lastByte), List.of(odd)))))
        .containsExactly(LinePair.of(2, 3));
  }

  @Test
  void aTaskwaitMissesGrandchildrenAndATaskgroupDoesNot() {
    Task child = task(write(1), task(write(2)));
    assertThat(races(alone(child, new Taskwait(List.of()), write(3))))
        .containsExactly(LinePair.of(2, 3));
    assertThat(races(alone(new Taskgroup(List.of(child)), write(3)))).isEmpty();
  }

  @Test
  void aLockCoversOnlyTheTasksThatItsHolderAwaits() {
    List<Statement> awaits = locked(new Taskgroup(List.of(task(write(1)))));
    assertThat(races(List.of(team(awaits, locked(write(2)))))).isEmpty();
    assertThat(races(List.of(team(locked(task(write(1))), locked(write(2))))))
        .containsExactly(LinePair.of(1, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "IN, IN, 1",
    "INOUTSET, INOUTSET, 1",
    "MUTEXINOUTSET, MUTEXINOUTSET, 0",
    "IN, INOUTSET, 0",
    "OUT, OUT, 0",
    "OUT_ALL_MEMORY, IN, 0"
  })
  void dependencesSeparateSiblingsByType(Type first, Type second, int expected) {
    Task one = new Task(false, List.of(new Dependence(first, 1)), List.of(write(1)));
    Task other = new Task(false, List.of(new Dependence(second, 1)), List.of(write(2)));
    assertThat(races(alone(one, other))).hasSize(expected);
  }

  @Test
  void aUnitRacesWithItsHostExceptInATeamOfOne() {
    Workshare single = new Workshare(Sharing.SINGLE, List.of(List.of(write(2))));
    List<Statement> host = List.of(write(1), single);
    assertThat(races(List.of(team(host, List.of(single))))).containsExactly(LinePair.of(1, 2));
    assertThat(races(List.of(new Parallel(List.of(host))))).isEmpty();
  }

  @Test
  void aLockHeldAcrossABarrierHandsOver() {
    List<Statement> holder = List.of(new Acquire(1), new Barrier(), write(1), new Release(1));
    List<Statement> asker =
        List.of(new Barrier(), write(2), new Acquire(1), new Release(1), write(3));
    assertThat(races(List.of(team(holder, asker)))).containsExactly(LinePair.of(1, 2));
  }

  @Test
  void aThreadRacesWithWhatLiesBetweenItsCreationAndItsJoin() {
    Statement.Spawn thread = new Statement.Spawn(List.of(write(2)));
    assertThat(races(List.of(write(1), thread, write(3), new Statement.Join(thread), write(4))))
        .containsExactly(LinePair.of(2, 3));
  }

  @Test
  void readersExcludeOnlyWriters() {
    List<Statement> first = List.of(new Acquire(1, true), write(1), new Release(1));
    List<Statement> second = List.of(new Acquire(1, true), write(2), new Release(1));
    assertThat(races(List.of(new Parallel(List.of(first, second, locked(write(3)))))))
        .containsExactly(LinePair.of(1, 2));
  }

  @ParameterizedTest
  @EnumSource
  void randomProgramsHaveManyConflictsOfEachVerdict(Verdict verdict) {
    int pairs = RANDOM.stream().mapToInt(run -> new Oracle(run).lines(verdict).size()).sum();
    assertThat(pairs).isGreaterThan(2 * RANDOM.size());
  }

  @ParameterizedTest
  @EnumSource
  void randomProgramsDependOnEachKindOfEdge(Reason reason) {
    EnumSet<Reason> others = EnumSet.complementOf(EnumSet.of(reason));
    Stream<Run> changed =
        RANDOM.stream().filter(r -> !new Oracle(r, others).races().equals(new Oracle(r).races()));
    assertThat(changed.limit(3).count()).isEqualTo(3);
  }

  @Test
  void withoutHandoffsTheScheduleDoesNotMatter() {
    // A task may ask for a lock that its creator holds, and that wait is a hand-off.
    Set<Reason> structural = EnumSet.complementOf(EnumSet.copyOf(Reason.HANDOFFS));
    for (long seed = 0; seed < 30; seed++) {
      List<Statement> program = ProgramGenerator.program(Dialect.TASKS, seed);
      assertThat(new Oracle(Scheduler.run(program, 1), structural).races())
          .as("program %s", seed)
          .isEqualTo(new Oracle(Scheduler.run(program, 0), structural).races());
    }
  }

  @ParameterizedTest
  @EnumSource
  void schedulesFinishAndFollowTheirSeeds(Dialect dialect) {
    for (long seed = 0; seed < 50; seed++) {
      List<Statement> program = ProgramGenerator.program(dialect, seed);
      assertThat(Scheduler.run(program, seed).log()).isEqualTo(Scheduler.run(program, seed).log());
    }
    List<Statement> program = ProgramGenerator.program(dialect, 0);
    assertThat(Scheduler.run(program, 1).log()).isNotEqualTo(Scheduler.run(program, 2).log());
  }

  private static Set<LinePair> races(List<Statement> program) {
    return new Oracle(Scheduler.run(program, 0)).races();
  }

  static Task task(Statement... body) {
    return new Task(false, List.of(), List.of(body));
  }

  /** A program in which one member of a team of two does all the work. */
  private static List<Statement> alone(Statement... steps) {
    return List.of(team(List.of(steps), List.of()));
  }

  static Access write(int line) {
    return new Access(line, AccessKind.WRITE, 8, 4, 0, 1);
  }

  static List<Statement> locked(Statement body) {
    return List.of(new Acquire(1), body, new Release(1));
  }

  static Parallel team(List<Statement> first, List<Statement> second) {
    return new Parallel(List.of(first, second));
  }
}
