package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.Needs;
import offspan.report.Race;
import offspan.report.json.SavedReports;
import offspan.report.wording.Wording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What reports call the memory of a race. The programs say it in their comments. */
class NamesTest {
  private static final Path SOURCES = Path.of("src/test/resources/names");
  private static final Pattern EXPECTED = Pattern.compile("(?://|!) (on .*)");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"clang-19, -O0", "clang-19, -O3", "gcc, -O0", "gcc, -O3"})
  void namesVariablesLocksAndCells(String compiler, String level) throws IOException {
    JsonNode report = assertNamesAreAsCommented("variables.c", compiler, level);
    assertThat(report.get("races").findValues("mutexes"))
        .flatMap(mutexes -> mutexes.findValuesAsText("name"))
        .containsExactlyInAnyOrder("node[0].lock", "node[1].lock");
    assertThat(report.at("/handoffs/0/cell_memory/element").asText()).isEqualTo("ready[2]");
  }

  @ParameterizedTest
  @CsvSource({
    "pointers.c, clang-19, -O2",
    "pointers.c, gcc, -O2",
    "containers.cpp, clang++-19, -O0",
    "containers.cpp, g++, -O0"
  })
  void namesAHeapBlockByWhatPointsToIt(String program, String compiler, String level)
      throws IOException {
    assertNamesAreAsCommented(program, compiler, level);
  }

  @Test
  void racesStayApartWhereOnlyTheSymbolTableNamesTheirFile() {
    Cli result =
        Launcher.bash(
            folder,
            """
            offspan-cc "$1" -o bare && objcopy --strip-debug --keep-file-symbols bare
            offspan record --output trace -- ./bare >&2; offspan check trace --format=json
            """,
            Path.of("src/main/resources/offspan/doctor/trial.c").toAbsolutePath());

    assertThat(result.out()).as(result.err()).contains("has no debug information");
    assertThat(result.json().get("races").findValuesAsText("name"))
        .contains("between_threads", "between_iterations");
  }

  @Test
  void namesInFortransNotationAndSaysWhereAnInitialiserIsToBlame() throws IOException {
    assertThat(assertNamesAreAsCommented("arrays.f90", "gfortran", "-O0").get("races"))
        .filteredOn(race -> race.get("cures").toString().contains("initialise it in a statement"))
        .map(race -> race.at("/memory/name").asText())
        .containsExactly("chosen", "last");
  }

  @Test
  void staticVariablesOfOneNameInTwoFilesAreTwoItems() throws IOException {
    String counting = "static int count;\nvoid NAME(void) {\n#pragma omp parallel\ncount++;\n}\n";
    Path one = Files.writeString(folder.resolve("one.c"), counting.replace("NAME", "one"));
    Path two =
        Files.writeString(
            folder.resolve("two.c"),
            counting.replace("NAME", "two")
                + "void one(void);\nint main(void) { one(); two(); }\n");
    assertThat(Cli.run("run", one, two, "--threads=2").out().lines())
        .filteredOn(line -> line.startsWith("data race on count, a global variable"))
        .hasSize(2);
  }

  @Test
  void aShardKnowsThePointersOfTheForksThatItPassesOver() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("late.c"),
            """
        #include <stdlib.h>
        int main(void) {
          int *counts = calloc(64, sizeof *counts);
          for (int step = 0; step < 5000; step++) {
        #pragma omp parallel for
            for (int i = 0; i < 64; i++) counts[i]++;
          }
        #pragma omp parallel
          counts[3]++;
        }
        """);
    Path trace = folder.resolve("trace");
    assertThat(Cli.run("run", source, "--threads=2", "--keep", trace).status()).isEqualTo(1);
    assertThat(Shards.merged(trace, 2, folder).json().at("/races/0/memory/element").asText())
        .isEqualTo("counts[3]");
  }

  private JsonNode assertNamesAreAsCommented(String program, String compiler, String level)
      throws IOException {
    Needs.tools(compiler);
    Path source = SOURCES.resolve(program);
    Map<Integer, String> expected = new TreeMap<>();
    List<String> lines = Files.readAllLines(source);
    for (int index = 0; index < lines.size(); index++) {
      Matcher comment = EXPECTED.matcher(lines.get(index));
      if (comment.find()) {
        expected.put(index + 1, comment.group(1));
      }
    }
    Cli run =
        Cli.run(
            "run", source, "--cc", compiler, "--cflags=" + level, "--threads=2", "--format=json");
    Path saved = Files.writeString(folder.resolve("report.json"), run.out());
    Map<Integer, String> named = new TreeMap<>();
    for (Race race : SavedReports.merge(List.of(saved)).failures(false)) {
      named.put(race.first().place().line(), Wording.brief().memory().subject(List.of(race)));
    }
    assertThat(named).as(run.err()).isEqualTo(expected);
    return run.json();
  }
}
