package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import offspan.cli.Cli;
import offspan.oracle.Oracle.Verdict;
import offspan.oracle.OrderGraph.Reason;
import offspan.oracle.ProgramGenerator.Dialect;

/**
 * Programs that are stored in one log, each with its oracle. Most of what a small check costs is
 * the same whatever the trace, so many seeds share that.
 */
record Sample(Path log, List<Oracle> oracles, boolean hasTeam) {
  /** The program of the seed {@code first + n} has the lines from n times 10,000 on. */
  static Sample of(Dialect dialect, long first, int count, int schedule, Path folder)
      throws IOException {
    List<List<Statement>> programs =
        IntStream.range(0, count)
            .mapToObj(slot -> ProgramGenerator.program(dialect, first + slot, slot))
            .toList();
    Set<Reason> reasons = dialect == Dialect.PAPER ? Reason.PAPER : EnumSet.allOf(Reason.class);
    Path log = folder.resolve("%s-from-%s-schedule-%s.jsonl".formatted(dialect, first, schedule));
    return of(Scheduler.runInTurn(programs, 100 * first + schedule), reasons, log);
  }

  static Sample of(List<Run> runs, Set<Reason> reasons, Path log) throws IOException {
    return new Sample(
        Files.writeString(log, runs.get(0).log()),
        runs.stream().map(run -> new Oracle(run, reasons)).toList(),
        runs.stream().anyMatch(run -> hasTeamOfSeveral(run.program())));
  }

  List<String> lines(Verdict verdict) {
    return oracles.stream()
        .flatMap(oracle -> oracle.lines(verdict).stream())
        .map(LinePair::toString)
        .sorted()
        .toList();
  }

  /** A run without a team earns a warning in place of a clean verdict. */
  void assertAgreesWith(Cli check) {
    assertSame("races", check.racingLines(), lines(Verdict.RACE));
    assertSame("hand-offs", check.linesOf("handoffs"), lines(Verdict.HANDOFF));
    if (hasTeam) {
      assertThat(check.json().get("warnings")).as("warnings of %s", log).isEmpty();
      assertThat(check.status()).isEqualTo(lines(Verdict.RACE).isEmpty() ? 0 : 1);
    }
  }

  private void assertSame(String what, List<String> found, List<String> expected) {
    assertThat(without(found, expected)).as("false %s in %s", what, log).isEmpty();
    assertThat(without(expected, found)).as("missed %s in %s", what, log).isEmpty();
    assertThat(found).hasSameSizeAs(expected);
  }

  private static List<String> without(List<String> all, List<String> some) {
    Set<String> unwanted = Set.copyOf(some);
    return all.stream().filter(each -> !unwanted.contains(each)).toList();
  }

  private static boolean hasTeamOfSeveral(List<Statement> task) {
    return task.stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Parallel region
                    && (region.members().size() > 1 || hasTeamOfSeveral(region.members().get(0))));
  }
}
