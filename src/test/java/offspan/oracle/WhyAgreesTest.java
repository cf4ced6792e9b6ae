package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import offspan.cli.Cli;
import offspan.oracle.Oracle.Verdict;
import offspan.oracle.ProgramGenerator.Dialect;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * On random programs, {@code why} finds a pair for lines that conflict, and the oracle's verdict.
 */
class WhyAgreesTest {
  static LongStream seeds() {
    long first = Long.getLong("oracle.first", 0);
    return LongStream.range(first, first + Long.getLong("oracle.programs", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withTheOracle(long seed, @TempDir Path folder) throws IOException {
    Dialect dialect = List.of(Dialect.THREADS, Dialect.HANDOFFS).get((int) (seed % 2));
    Run run = Scheduler.run(ProgramGenerator.program(dialect, seed), seed);
    Path log = Files.writeString(folder.resolve("run.jsonl"), run.log());
    Oracle oracle = new Oracle(run);

    for (Verdict verdict : Verdict.values()) {
      Set<LinePair> pairs = new HashSet<>(oracle.lines(verdict));
      pairs.removeIf(pair -> verdict != Verdict.RACE && oracle.races().contains(pair));
      pairs.stream()
          .max(
              Comparator.comparing((LinePair p) -> p.high() - p.low()).thenComparing(LinePair::low))
          .ifPresent(
              pair -> {
                Cli why =
                    Cli.run(
                        "why",
                        log,
                        "random.c:" + pair.low(),
                        "random.c:" + pair.high(),
                        "--depth=2");
                assertThat(why.out())
                    .as("%s of %s: %s", verdict, pair, why.err())
                    .startsWith(verdict == Verdict.RACE ? "A race.\n" : "No race.\n");
              });
    }
  }
}
