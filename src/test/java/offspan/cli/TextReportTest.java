package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.Toolchain;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextReportTest {
  private static final Path SOURCES = Path.of("src/test/resources/reports").toAbsolutePath();

  private static final String KINDS =
      """
      structure/nowait-neighbour-yes.c         | on height[100], an element of height | at least 3 addresses and 4 threads | drop the nowait
      structure/two-critical-names-yes.c       | not by the same lock | holding: the critical section at line | the same name: one holds
      structure/atomic-against-plain-yes.c     | only one of the two is atomic | writes it atomically | atomic too
      structure/lock-around-inner-team-yes.c   | entered once, around both | in parallel at line | on hits
      fortran/shared-temporary-yes.f90         | parallel region in main program | ^~~~~~~~~~~~~~~~ | make it private
      simd/recurrence-yes.c                    | iterations 0 and 3 (counting from 0) of the simd loop at line 4 both use | safelen(3) | iteration 3 reads what iteration 0 writes
      sync/sections-on-one-thread-yes.c        | any thread may be given a section | two sections of the sections construct at line 5 both write `mode` | on mode
      sync/teams-share-no-critical-yes.c       | from one team to another | teams 0 and 1 of the teams region at line | on tally
      tasks/siblings-on-one-thread-yes.c       | makes the later task wait | task in main at | depend clauses
      tasks/freed-under-task-yes.c             | on a heap block allocated at | goes on without waiting | add a taskwait
      tasks/grandchild-escapes-taskwait-yes.c  | not for the tasks that it creates | a task created at line 9 writes `result`, the single block at line 5 reads it | put a taskgroup
      tasks/outlives-critical-yes.c            | may run after that has ended | two tasks created at line 6 both write | on visits
      tasks/taskloop-carried-yes.c             | iterations of a taskloop | two tasks of the taskloop at line 4 both use | on prefix
      libraries/libc-state-yes.c               | on the hidden state of strtok | both write the hidden state of strtok | call strtok_r in place of strtok
      threads/write-under-read-lock-yes.c      | holding: the read lock `guard` | only for reading | take the lock for writing
      threads/lifetimes-yes.c                  | the thread started at line 35 reads `late`, the main thread writes it | no join or signal | join the thread before
      tasks/local-lent-to-task-yes.c           | on answer, a local variable of lend | task in lend at | parallel region in main at
      """;

  private static String sharedReport;

  @TempDir Path folder;

  /** The programs that can share a process share one report. */
  @BeforeAll
  static void check(@TempDir Path built) throws IOException {
    List<LabelledProgram> programs =
        KINDS
            .lines()
            .map(row -> LabelledProgram.named(row.split(" ", 2)[0]))
            .filter(program -> !program.isFortran() && !program.needsOwnProcess())
            .toList();
    Bundle bundle = new Bundle(programs, Toolchain.LLVM, List.of("-O0"), built);
    // A bundle numbers the main functions of its programs.
    sharedReport =
        Cli.run("check", bundle.trace, "--verbose").out().replaceAll("main_\\d+", "main");
  }

  private static String reportOn(String name) {
    LabelledProgram program = LabelledProgram.named(name);
    if (program.isFortran() || program.needsOwnProcess()) {
      Needs.tools(program.isFortran() ? "gfortran" : "clang");
      return Cli.run("run", program.file(), "--threads=4", "--verbose").out();
    }
    return Stream.of(sharedReport.split("\n\n"))
        .filter(item -> item.contains(name))
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = KINDS)
  void explainsEachKindOfRace(String program, String first, String second, String third) {
    assertThat(reportOn(program))
        .contains(first, second, third)
        .doesNotContain("omp_outlined", "_omp_fn");
  }

  @ParameterizedTest
  @CsvSource({"clang++-19, -O0", "clang++-19, -O2", "g++, -O0", "g++, -O2"})
  void namesFunctionsAndACallersLocalArray(String compiler, String level) {
    Needs.tools(compiler);
    assertThat(
            Cli.run(
                    "run",
                    SOURCES.resolve("grid.cpp"),
                    "--cc",
                    compiler,
                    "--cflags=" + level,
                    "--threads=2",
                    "--verbose")
                .out())
        .contains(
            "on cells[1], an element of cells, a local variable of main",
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
