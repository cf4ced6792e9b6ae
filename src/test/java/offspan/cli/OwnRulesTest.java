package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import offspan.Needs;
import offspan.analysis.rules.Model;
import offspan.analysis.shortcuts.Shortcut;
import offspan.datalog.RuleFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A check obeys the user's rules, or says that it could not. */
class OwnRulesTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/own-rules");
  private static final Path LOG = Path.of("traces/paper/nested-teams.jsonl");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "any-sharing, yes, embedded", "declared-benign, no, embedded",
        "marked-read-lock, yes, embedded",
    "any-sharing, yes, souffle", "declared-benign, no, souffle", "marked-read-lock, yes, souffle"
  })
  void theLabelHoldsUnderItsRules(String name, String label, String engine) throws IOException {
    Needs.engine(engine);
    Path trace = folder.resolve("trace");
    String rules = "--rules=" + PROGRAMS.resolve(name + ".dl");
    LabelledProgram program = new LabelledProgram(PROGRAMS.resolve(name + "-" + label + ".c"));
    Cli result = program.run(rules, "--keep=" + trace, "--engine=" + engine);
    assertThat(result.status()).isEqualTo(label.equals("yes") ? 1 : 0);
    program.assertLines(result);

    for (String way : List.of("--exhaustive", "--shard=1/3")) {
      assertThat(Cli.check(trace, rules, way).racingLines()).isEqualTo(result.racingLines());
    }
  }

  @Test
  void aShardSeesTheMarksOfSerialCode() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("turns.c"),
            """
            #include <offspan.h>
            int cell;
            int main(void) {
              offspan_mark("in turn", 0);
              for (int round = 0; round < 20; round++) {
            #pragma omp parallel num_threads(2)
                {
                  offspan_mark("enter", 0);
                  cell = round;
                }
              }
            }
            """);
    Path rules =
        Files.writeString(
            folder.resolve("turns.dl"),
            "orders(a, b, \"turn\") :- mark(_, \"in turn\", _), mark(a, \"enter\", _), mark(b, \"enter\", _).");
    Path trace = folder.resolve("trace");
    assertThat(Cli.run("run", source, "--keep", trace).status()).isEqualTo(1);
    assertThat(Cli.check(trace, "--rules", rules).status()).isZero();
    assertThat(Cli.check(trace, "--rules", rules, "--shard=3/3").status()).isZero();
  }

  @Test
  void whatCannotBeAffordedIsNamedAndNeverClean() throws IOException {
    RuleFiles rules = lenientRules();
    assertThat(Cli.checkAsLarge(LOG, rules, Set.of(), Integer.MAX_VALUE).status()).isZero();

    Cli result = Cli.checkAsLarge(LOG, rules, Set.of(), 1);
    assertThat(result.status()).isEqualTo(ExitStatus.INCOMPLETE);
    assertThat(result.out())
        .contains("these rules change exclusive", "--vouch handoffs,nearest,bytes");
  }

  @Test
  void anAuthorCanVouch() throws IOException {
    Set<Shortcut> vouched = Set.of(Shortcut.HANDOFFS, Shortcut.NEAREST, Shortcut.BYTES);
    assertThat(Cli.checkAsLarge(LOG, lenientRules(), vouched, 1).status()).isZero();

    String rules = "--rules=" + PROGRAMS.resolve("any-sharing.dl");
    Path bank = Path.of("traces/recorded/bank");
    assertThat(Cli.check(bank, rules, "--vouch=all").racingLines())
        .isEqualTo(Cli.check(bank).racingLines())
        .isNotEqualTo(Cli.check(bank, rules).racingLines());
    Cli.run("check", bank, "--vouch=order,luck")
        .assertRefused("--vouch luck: name all, or some of");
  }

  @Test
  void racesSurviveALackOfMemory() throws IOException {
    // The first race is judged at once, and the rule explodes only on the second.
    Files.writeString(
        folder.resolve("late.c"),
        """
        #include <offspan.h>
        int early[60000], late;
        int main(void) {
        #pragma omp parallel num_threads(2)
          for (int i = 0; i < 60000; i++) {
            early[i] = i;
            offspan_mark("early", 0);
          }
        #pragma omp parallel num_threads(2)
          {
            offspan_mark("late", 0);
            late = 1;
          }
        }
        """);
    Files.writeString(
        folder.resolve("explodes.dl"),
        """
        .decl grows(n: number)
        grows(1) :- candidate(_, a, _, _, _), mark(a, "late", _).
        grows(n * 2 + d) :- grows(n), (d = 0; d = 1).
        uncertain(as(n, Pair), "never") :- grows(n), n < 0.
        """);
    Cli result =
        Launcher.bash(folder, "offspan run late.c --memory 512M --rules explodes.dl --format json");
    assertThat(result.racingLines()).containsExactly("6-6");
    assertThat(result.json().get("complete").asBoolean()).isFalse();
    assertThat(result.out())
        .contains("the check is incomplete", "cannot compute grows: out of memory");
  }

  private RuleFiles lenientRules() throws IOException {
    String rule = "exclusive(a, b) :- candidate(_, a, _, b, _).";
    return Model.files("openmp", List.of(Files.writeString(folder.resolve("all.dl"), rule)));
  }
}
