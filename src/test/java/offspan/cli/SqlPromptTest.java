package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlPromptTest {
  private static final Path BANK = Path.of("traces/recorded/bank").toAbsolutePath();

  /** Types into a terminal of its own, and waits for each answer to show. */
  private static final String TERMINAL =
      """
      export XDG_STATE_HOME=$PWD
      term() { tmux -S socket "$@"; }
      trap 'term kill-server' EXIT
      await() {
        for _ in {1..600}; do term capture-pane -p -S - | grep -qE -- "$1" && return; sleep 0.1; done
        term capture-pane -p; exit 1
      }
      term new-session -d -x 150 -y 50 offspan sql "$1"
      await '^offspan>'
      """;

  @TempDir Path folder;

  @Test
  void completesContinuesRecoversAndRemembers() {
    Needs.tools("tmux");
    Cli first =
        Launcher.bash(
            folder,
            TERMINAL
                + """
            term send-keys 'FROM hot_l' Tab Enter 'SELECT max(writt' Tab ') + 1 AS most\\;' Enter
            await '^ *96001$'
            term send-keys 'SELECT nothing\\;' Enter
            await 'the query failed'
            term send-keys 'SELECT 7 * 6 AS started; SELECT max(hash(range)) FROM range(1e13::BIGINT)\\;' Enter
            await '^ +42$'
            for _ in {1..100}; do term send-keys C-c; sleep 0.1; term capture-pane -p | grep -q cancelled && break; done
            term send-keys '.schema osl' Enter
            await 'span +INTEGER +The last pair'
            term capture-pane -p
            """,
            BANK);
    assertThat(first.status()).as(first.out()).isZero();
    assertThat(first.out())
        .contains("FROM hot_lines", "... SELECT max(written", "the query was cancelled");
    Cli second =
        Launcher.bash(folder, TERMINAL + "term send-keys Up; await 'offspan> .schema osl'", BANK);
    assertThat(second.status()).as(second.out()).isZero();
  }

  @Test
  void runsWhatIsPipedInUpToTheFirstFailure() {
    Cli result =
        Launcher.bash(
            folder,
            "printf %s \"$2\" | offspan sql \"$1\"",
            BANK,
            ".format csv\nSELECT ';' AS a -- ;\n;\n.tables\nSELECT oops; SELECT 5 AS never");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out())
        .startsWith("a\n\";\"\naccesses ")
        .contains("touched(variable)")
        .doesNotContain("never\n5", "\nsteps ");
  }

  @Test
  void aStatementIsOpenUntilItsOwnSemicolon() {
    assertThat(
            List.of("SELECT 1", "SELECT ';", "SELECT \"a;", "SELECT $$;", "/* ;", "SELECT e'\\';"))
        .noneMatch(text -> SqlScript.of(text).finished());
    assertThat(List.of("", "-- a", "SELECT 'a''b';", ".tables", "SELECT $a$'$a$; -- b"))
        .allMatch(text -> SqlScript.of(text).finished());
  }
}
