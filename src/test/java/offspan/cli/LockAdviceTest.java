package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a report advises where the two sides do not hold the same lock. */
class LockAdviceTest {
  private static List<String> items;

  @BeforeAll
  static void run() {
    items = List.of(Cli.run("run", "src/test/resources/reports/locks.c").out().split("\n\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two_locks        | the lock `one` taken at line 27         | the lock `two` taken at line 36
          sibling_unlocked | the lock `one` taken at line 27         | no lock
          creator_unlocked | the lock `one` taken at line 27         | no lock
          against_critical | the nest lock `nested` taken at line 46 | the critical section at line 50
          two_mutexes      | the mutex `left` taken at line 11       | the mutex `right` taken at line 64
          """)
  void theOnlyHelpIsOneLockAndBothAreNamed(String variable, String first, String second) {
    assertThat(item(variable))
        .endsWith(
            "help:  take the same lock on both sides: one holds %s, the other %s"
                .formatted(first, second))
        .doesNotContain("taskwait", "depend", "join the thread");
  }

  @Test
  void aCreatorThatReadsTheResultMayHaveToWaitForIt() {
    assertThat(item("result")).contains("add a taskwait", "take the same lock");
  }

  @Test
  void locksOfOneArrayAreOneCause() {
    assertThat(item("own_locks"))
        .contains("with itself and ")
        .containsPattern("one holds the lock `own\\[(\\d)]`.*the other the lock `own\\[(?!\\1)");
    assertThat(items).noneMatch(item -> item.startsWith("also"));
  }

  @Test
  void noLockHelpsBetweenTeams() {
    assertThat(item("in_teams"))
        .contains("teams 0 and 1 of the teams region at line 53", "which do reach across teams")
        .doesNotContain("the same name", "take the same lock");
  }

  private static String item(String variable) {
    Stream<String> found =
        items.stream().filter(item -> item.startsWith("data race on " + variable + ","));
    return found.findFirst().orElseThrow();
  }
}
