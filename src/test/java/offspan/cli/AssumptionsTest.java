package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that would make a race of what the recorder left out never give a clean verdict. */
class AssumptionsTest {
  @TempDir private static Path folder;
  private static Path trace;

  /** Neighbouring iterations read one cell, and no two threads do. */
  @BeforeAll
  static void record() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("reads.c"),
            """
            int from[32], to[64];
            int main(void) {
            #pragma omp parallel for num_threads(2)
              for (int i = 0; i < 64; i++) to[i] = from[i / 2];
            }
            """);
    trace = folder.resolve("trace");
    assertThat(Cli.run("run", source, "--keep", trace).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conflicting("read", "read"). | conflicts
          kept_together(p) :- later_iteration(p, _, 7, _). | witnesses
          race(p) :- candidate(p, _, _, _, _), candidate_bytes(p, _, 1, _). | privacy,witnesses,sequences,runtimes,updates
          """)
  void anEditThatTouchesOneIsNamed(String rule, String names) throws IOException {
    Cli result = check(rule);
    assertThat(result.status()).isEqualTo(ExitStatus.INCOMPLETE);
    assertThat(result.out()).contains("what the recorder assumed", "--vouch " + names + " ");
  }

  @Test
  void theMutexOfReductionsMattersOnlyWhereTheyRan() throws IOException {
    String rule = "group_local(mutex) :- mutex(mutex, \"other\").";
    assertThat(check(rule).status()).isZero();
    Path source =
        Files.writeString(
            folder.resolve("sum.c"),
            """
            int sum;
            int main(void) {
            #pragma omp parallel reduction(+ : sum) num_threads(2)
              sum++;
            }
            """);
    Cli result = Cli.run("run", source, "--rules", folder.resolve("own.dl"));
    assertThat(result.status()).isEqualTo(ExitStatus.INCOMPLETE);
    assertThat(result.out()).contains("--vouch reductions ");
  }

  @Test
  void anAuthorCanVouch() throws IOException {
    assertThat(check("conflicting(\"read\", \"read\").", "--vouch=conflicts").status()).isZero();
  }

  @Test
  void kindsThatTheRecorderComparesTouchNone() throws IOException {
    assertThat(check("conflicting(\"write\", \"read\").").status()).isZero();
  }

  private static Cli check(String rule, String... options) throws IOException {
    Path rules = Files.writeString(folder.resolve("own.dl"), rule);
    return options.length == 0
        ? Cli.check(trace, "--rules", rules)
        : Cli.check(trace, "--rules", rules, options[0]);
  }
}
