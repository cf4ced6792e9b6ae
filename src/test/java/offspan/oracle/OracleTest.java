package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.LongStream;
import offspan.oracle.Oracle.Verdict;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;
import offspan.trace.AccessKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle is right on cases that can be judged by eye, and the programs are worth trying. */
class OracleTest {
  private static final List<Oracle> RANDOM =
      LongStream.range(0, 20).mapToObj(ProgramGenerator::program).map(Oracle::new).toList();

  @Test
  void aBarrierOrdersItsOwnTeamOnly() {
    Parallel inner = team(List.of(write(1), new Barrier()), List.of(new Barrier(), write(2)));
    assertThat(new Oracle(List.of(write(4), team(List.of(inner), List.of(write(3))))).races())
        .containsExactlyInAnyOrder(LinePair.of(1, 3), LinePair.of(2, 3));
  }

  @Test
  void aLockAroundATeamExcludesOthersButNotItsMembers() {
    Parallel inner = team(List.of(write(1)), List.of(write(2)));
    assertThat(new Oracle(List.of(team(locked(inner), locked(write(3))))).races())
        .containsExactly(LinePair.of(1, 2));
  }

  @Test
  void interleavedStridesDoNotMeet() {
    Access even = new Access(1, AccessKind.WRITE, 0, 4, 8, 4);
    Access odd = new Access(2, AccessKind.WRITE, 28, 4, -8, 4);
    Access lastByte = new Access(3, AccessKind.READ, 31, 1, 0, 1);
    assertThat(new Oracle(List.of(team(List.of(even, lastByte), List.of(odd)))).races())
        .containsExactly(LinePair.of(2, 3));
  }

  @ParameterizedTest
  @EnumSource
  void randomProgramsHaveManyConflictsOfEachVerdict(Verdict verdict) {
    int pairs =
        RANDOM.stream()
            .mapToInt(oracle -> oracle.conflicts(EnumSet.allOf(Reason.class)).get(verdict).size())
            .sum();
    assertThat(pairs).isGreaterThan(2 * RANDOM.size());
  }

  @ParameterizedTest
  @EnumSource
  void mostRandomProgramsDependOnEachKindOfEdge(Reason reason) {
    EnumSet<Reason> others = EnumSet.complementOf(EnumSet.of(reason));
    assertThat(RANDOM)
        .filteredOn(oracle -> !oracle.conflicts(others).get(Verdict.RACE).equals(oracle.races()))
        .hasSizeGreaterThan(RANDOM.size() / 2);
  }

  @Test
  void schedulesFinishAndFollowTheirSeeds() {
    for (long seed = 0; seed < 200; seed++) {
      List<Statement> program = ProgramGenerator.program(seed);
      assertThat(Scheduler.run(program, seed)).isEqualTo(Scheduler.run(program, seed));
    }
    List<Statement> program = ProgramGenerator.program(0);
    assertThat(Scheduler.run(program, 1)).isNotEqualTo(Scheduler.run(program, 2));
  }

  private static Access write(int line) {
    return new Access(line, AccessKind.WRITE, 8, 4, 0, 1);
  }

  private static List<Statement> locked(Statement body) {
    return List.of(new Acquire(1), body, new Release(1));
  }

  private static Parallel team(List<Statement> first, List<Statement> second) {
    return new Parallel(List.of(first, second));
  }
}
