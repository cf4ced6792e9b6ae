package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextReportTest {
  private static final Path SOURCES = Path.of("src/test/resources/reports").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      structure/nowait-neighbour-yes.c         | on height, a global variable, at byte 800 of 3200 | at least 3 addresses and 4 tasks | drop the nowait
      structure/two-critical-names-yes.c       | they hold different mutexes | holding critical (line | the same name
      structure/atomic-against-plain-yes.c     | only one is atomic | atomic write | atomic too
      structure/lock-around-inner-team-yes.c   | within one hold | in parallel (line | on hits
      fortran/shared-temporary-yes.f90         | parallel region in main program | neither holds | make it private
      simd/recurrence-yes.c                    | iterations 0 and 3 of the loop at line 4 | safelen(3) | on steps
      sync/sections-on-one-thread-yes.c        | another might have run the section | sections (line | on mode
      sync/teams-share-no-critical-yes.c       | within one team of a league | teams (line | on tally
      tasks/siblings-on-one-thread-yes.c       | before its later sibling | task in main at | depend clauses
      tasks/freed-under-task-yes.c             | on a heap block allocated at | goes on without waiting | add a taskwait
      tasks/grandchild-escapes-taskwait-yes.c  | can outlive its creator | in task (line | with a taskgroup
      tasks/outlives-critical-yes.c            | can outlive that hold | task (line 6) | on visits
      tasks/taskloop-carried-yes.c             | iterations of a taskloop | taskloop (line | on prefix
      libraries/libc-state-yes.c               | on the hidden state of strtok | takes no lock | call strtok_r in place of strtok
      threads/write-under-read-lock-yes.c      | holding read lock guard | only for reading | take the lock for writing
      threads/lifetimes-yes.c                  | within:  thread (line 35) | no join or hand-off | join the thread before
      tasks/local-lent-to-task-yes.c           | on answer, a local variable of lend | task in lend at | parallel region in main at
      """)
  void explainsEachKindOfRace(String program, String first, String second, String third) {
    assertThat(Cli.run("run", "src/test/resources/programs/" + program, "--threads=4").out())
        .contains(first, second, third)
        .doesNotContain("omp_outlined", "_omp_fn");
  }

  @ParameterizedTest
  @CsvSource({"clang++-19, -O0", "clang++-19, -O2", "g++, -O0", "g++, -O2"})
  void namesFunctionsAndACallersLocalArray(String compiler, String level) {
    assertThat(
            Cli.run(
                    "run",
                    SOURCES.resolve("grid.cpp"),
                    "--cc",
                    compiler,
                    "--cflags=" + level,
                    "--threads=2")
                .out())
        .contains(
            "on cells, a local variable of main, at byte 8 of 32",
            "parallel region in ",
            "bump",
            "main at ",
            "use a reduction")
        .doesNotContain("_ZN", "omp_");
  }

  @Test
  void aMillionAddressesMakeOneFinding() {
    JsonNode races =
        Cli.run("run", SOURCES.resolve("million.c"), "--format=json").json().get("races");
    assertThat(races).hasSize(1);
    assertThat(races.at("/0/addresses").asLong()).isEqualTo(1_000_000);
    assertThat(races.at("/0/memory/place/line").asInt()).isEqualTo(4);
  }

  @Test
  void aChangedOrMissingSourceCostsOnlyTheExcerpt() throws IOException {
    Path source = Files.copy(Path.of("traces/recorded/histogram.c"), folder.resolve("a.c"));
    Path trace = folder.resolve("trace");
    String whole = Cli.run("run", source, "--keep", trace).out();
    assertThat(whole).contains("8 |     total = 100;\n       |           ^\n");
    String bare = whole.replaceAll("(?m)^ +\\d* \\| .*\n", "");
    Files.writeString(source, "\n" + Files.readString(source));
    assertThat(Cli.run("check", trace).out()).isEqualTo(bare);
    Files.delete(source);
    assertThat(Cli.run("check", trace).out()).isEqualTo(bare);
  }

  @Test
  void escapesStayTextAndColourNeedsATerminal() throws IOException {
    String script =
        "export TERM=xterm; unset NO_COLOR; %s script -qc \"offspan check $1 2>/dev/null %s\" /dev/null";
    Path log = RacyLogs.hostile(folder);
    String coloured = Launcher.bash(folder, script.formatted("", ""), log).out();
    assertThat(coloured)
        .contains("\033[1;31mdata race", "\\x1b[2J\\u202e")
        .doesNotContain("\033[2J", "\u202e");
    String plain = coloured.replaceAll("\033\\[[\\d;]*m", "");
    assertThat(Launcher.bash(folder, script.formatted("NO_COLOR=1", ""), log).out())
        .isEqualTo(plain);
    assertThat(Launcher.bash(folder, script.formatted("", "| cat"), log).out()).isEqualTo(plain);
  }
}
