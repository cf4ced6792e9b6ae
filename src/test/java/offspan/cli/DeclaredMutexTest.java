package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import offspan.analysis.rules.Model;
import offspan.datalog.RuleFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mutexes that rules of the user's declare through {@code holds_mutex}. */
class DeclaredMutexTest {
  private static final Path RULES = Path.of("datalog/examples/reader_writer_lock.dl");

  @TempDir private Path folder;

  /** Line 3 holds the lock only for reading, as the other thread does at line 2. */
  @Test
  void everyShortcutIsKeptAndFindsAWriteUnderASharedHold() throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int round = 0; round < 200; round++) {
      lines
          .append(section(round % 2, "write", "write", 1))
          .append(section(round % 2, "read", "read", 2));
      lines.append(round == 100 ? section(0, "read", "write", 3) : "");
    }
    RuleFiles rules = Model.files("openmp", List.of(RULES));

    Cli result = Cli.checkAsLarge(logOf(lines), rules, Set.of(), 1);

    assertThat(result.racingLines()).containsExactly("2-3");
    assertThat(result.json().get("warnings")).isEmpty();
  }

  @Test
  void theNearestAccessDoesNotStandForOneUnderAnotherHold() throws IOException {
    String bare = "{'thread':0,'event':'write','address':8,'size':8,'line':1}\n";
    Path log = logOf(bare + section(0, "read", "write", 1) + section(1, "write", "write", 2));
    assertThat(Cli.check(log, "--rules", RULES).racingLines()).containsExactly("1-2");
  }

  @Test
  void anUnknownModeIsNeverClean() throws IOException {
    Path rules =
        Files.writeString(
            folder.resolve("own.dl"), "holds_mutex(s, \"m\", \"write\") :- mark(s, _, _).");
    Cli result = Cli.check(logOf(section(0, "write", "write", 1)), "--rules", rules);
    assertThat(result.status()).isEqualTo(ExitStatus.INCOMPLETE);
    assertThat(result.out()).contains("the mode write, which is neither exclusive nor shared");
  }

  private static String section(int thread, String mode, String kind, int line) {
    return """
        {'thread':%1$s,'event':'mark','kind':'lock to %2$s'}
        {'thread':%1$s,'event':'%3$s','address':8,'size':8,'line':%4$s}
        {'thread':%1$s,'event':'mark','kind':'unlock'}
        """
        .formatted(thread, mode, kind, line);
  }

  private Path logOf(CharSequence lines) throws IOException {
    String log =
        """
        {'format':'offspan-event-log','version':3}
        {'thread':0,'event':'parallel_begin','parallel_data':1}
        {'thread':0,'event':'implicit_task','endpoint':'begin','parallel_data':1,'index':0,'actual_parallelism':2}
        {'thread':1,'event':'implicit_task','endpoint':'begin','parallel_data':1,'index':1,'actual_parallelism':2}
        %s{'thread':1,'event':'implicit_task','endpoint':'end'}
        {'thread':0,'event':'implicit_task','endpoint':'end'}
        {'thread':0,'event':'parallel_end','parallel_data':1}
        """;
    return Files.writeString(folder.resolve("log.jsonl"), log.formatted(lines).replace('\'', '"'));
  }
}
