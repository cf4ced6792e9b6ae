package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Past each limit comes a message, within a gigabyte. */
class LimitsTest {
  private static final String HEADER = "echo '{\"format\":\"offspan-event-log\",\"version\":1}'; ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      `head -c 2G /dev/zero | tr '\\0' x` # log:2: the line is longer than the limit
      `printf '{"thread":%d,"event":"thread_begin"}\\n' {0..70000}` # log:65538: the trace has more than the limit of 65536 threads
      `for r in {1..2000}; do printf '{"thread":0,"event":"parallel_begin","parallel_data":%d}\\n{"thread":0,"event":"implicit_task","endpoint":"begin","parallel_data":%d,"index":0,"actual_parallelism":1}\\n' $r $r; done` # regions nest deeper than the limit
      `printf '{"a":%.0s' {1..5000}; echo` # log:2: bad JSON
      """)
  void anEventLogIsRefused(String body, String message) {
    Launcher.bash(
            folder,
            "(" + HEADER + body + ") | head -c 40M | gzip -1 >log; offspan check --memory 1G log")
        .assertRefused(message);
  }

  @Test
  void aRunawayRuleIsNamed() throws IOException {
    Files.writeString(
        folder.resolve("loop.dl"),
        ".decl grows(n: number)\ngrows(1).\ngrows(n * 2 + d) :- grows(n), (d = 0; d = 1).\nrace(as(n, Pair)) :- grows(n), n < 0.\n");
    Launcher.bash(
            folder,
            "offspan check --memory 512M --rules loop.dl \"$1\"",
            Path.of("traces/recorded/bank").toAbsolutePath())
        .assertRefused("cannot compute grows");
  }

  @Test
  void nothingConnectsToANetwork() {
    Needs.tools("strace");
    assumeTrue(Launcher.bash(folder, "strace -o /dev/null true").status() == 0, "may not trace");
    String script =
        """
        watch() { strace -f --seccomp-bpf -qq -e trace=connect,sendto,execve -A -o calls "$@" >/dev/null; }
        watch offspan run "$1.c" --format html
        watch offspan sql "$1" 'INSTALL spatial'
        cat calls
        """;
    assertThat(
            Launcher.bash(folder, script, Path.of("traces/recorded/bank").toAbsolutePath()).out())
        .contains("offspan-supervisor")
        .doesNotContain("AF_INET");
  }
}
