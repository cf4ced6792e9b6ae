package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import offspan.base.duckdb.DuckDb;
import offspan.cli.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers of {@code schemas/questions.sql} about recorded programs, which are gone by then. */
class QuestionsTest {
  private static final Path SOURCES = Path.of("src/test/resources/questions").toAbsolutePath();

  @TempDir private static Path folder;

  @BeforeAll
  static void recordPrograms() throws IOException {
    Workshop workshop = new Workshop(folder);
    workshop.environment.put("SOURCES", SOURCES.toString());
    workshop.run(
        """
        build() { offspan "$1" -fopenmp -g "$SOURCES/$2" -o "$3.out"; }
        record() { trace=$1; shift; offspan record -o "$trace" -- "$@"; }
        for OFFSPAN_CC in gcc clang; do
          export OFFSPAN_CC
          build cc names.c $OFFSPAN_CC; record $OFFSPAN_CC ./$OFFSPAN_CC.out
          build cc swaps.c swaps; record swaps-$OFFSPAN_CC ./swaps.out 3
        done
        record restless ./swaps.out 17000
        build cc teams.c teams; record teams ./teams.out
        record job sh -c './teams.out; ./clang.out'
        build c++ names.cc classes; record classes ./classes.out
        OFFSPAN_FC=gfortran build fc names.f90 fortran; record fortran ./fortran.out
        rm *.out
        """);
  }

  /** The answers are pairs of a line and the thread number that wrote there. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dealt[17]            | 34:1
          mesh[2][5].load      | 38:2
          mesh[ 2 ][5]         | 38:2 39:1
          mesh[0]              | 38:0 39:3 45:0 45:2
          mesh[2][5].bytes[1]  | 39:1
          mesh[2][5].raw       | 39:1
          mesh[2][5].id        | ''
          local[3]             | 40:3
          main.tally[1]        | 40:1
          samples[20]          | 30:0 42:2
          main.samples[39]     | 42:3
          rows[1][2]           | 41:1
          one->load            | 43:3
          fill.slots[2]        | 20:2
          idle                 | ''
          """)
  void partsOfVariablesHaveNames(String name, String expected) {
    assertThat(writers("clang", name)).isEqualTo(expected);
    assertThat(writers("gcc", name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          classes | values[4]               | 21:2 29:0
          classes | field[6]                | 21:3 29:0
          classes | model::bodies[1].y      | 22:1
          classes | bodies[1].high          | 23:1
          classes | counts[3]               | 24:3
          fortran | a(3,5)                  | 19:3
          fortran | a(5,3)                  | ''
          fortran | mesh(3,2)%load          | 20:2
          fortran | state::field(0, 2)      | 21:1
          fortran | field(-1,2)             | ''
          fortran | h(4)                    | 22:3
          fortran | second                  | 23:1
          """)
  void eachLanguageHasItsOwnShapes(String trace, String name, String expected) {
    assertThat(writersFrom(trace, name, 19)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          clang       | daelt           | no variable named 'daelt'; did you mean 'dealt'?
          clang       | mesj[1][2].id   | did you mean 'mesh'?
          clang       | ') OR ('        | no variable named '') OR (''
          clang       | dealt[32]       | the index 32 is outside the bounds 0 to 31
          clang       | dealt[i]        | indices that are numbers
          clang       | total[0]        | is no array
          clang       | total.x         | has no fields
          clang       | mesh[1][1].laod | there is no field laod; did you mean load?
          clang       | samples[40]     | outside the heap block of 320 bytes
          clang       | far[0]->id      | it is not known where the pointer leads
          swaps-clang | left[0]         | assigned within a parallel region
          swaps-gcc   | left[0]         | assigned within a parallel region
          restless    | next[0]         | changes too often
          fortran     | a(3)            | more dimensions
          fortran     | field(7,1)      | outside the bounds -1 to 6
          job         | daelt           | did you mean 'dealt'?
          """)
  void aNameThatStandsForNothingIsAnError(String trace, String name, String message) {
    String source = "touched(" + DuckDb.literal(name) + ")";
    Cli.run(
            "sql",
            folder.resolve(trace),
            "SELECT count(*) FROM " + source + " WHERE kind = 'write'")
        .assertRefused(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"swaps-clang", "swaps-gcc"})
  void aPointerIsFollowedFromForkToFork(String trace) {
    String query =
        "SELECT kind, count(DISTINCT address) FROM touched('%s[0]') WHERE line = 9 AND size = 4 GROUP BY ALL";
    assertThat(rows(trace, query.formatted("next"))).containsExactly("write,2");
    assertThat(rows(trace, query.formatted("old"))).containsExactly("read,2");
  }

  @Test
  void aLockHasANameOrIsAnError() {
    String query =
        "SELECT DISTINCT line, member FROM under_lock('%s') WHERE kind = 'write' ORDER BY ALL";
    assertThat(rows("clang", query.formatted("stripes[1]"))).containsExactly("45,1", "45,3");
    assertThat(rows("clang", query.formatted("names.c:47"))).hasSize(4);
    assertThat(rows("job", query.formatted("gate"))).hasSize(4);
    assertThat(rows("clang", query.formatted("spare"))).isEmpty();
    Path trace = folder.resolve("clang");
    Cli.run("sql", trace, query.formatted("gaet")).assertRefused("did you mean 'gate'?");
    Cli.run("sql", trace, query.formatted("names.c:48")).assertRefused("mean 'names.c:47'?");
    Cli.run("sql", trace, "FROM under_lock(1)").assertRefused("no mutex has the number 1");
  }

  @Test
  void aSavedDatabaseAndAJobAnswerToo() {
    Path saved = folder.resolve("saved.duckdb");
    assertThat(Cli.run("ingest", folder.resolve("clang"), "--output", saved).err()).isEmpty();
    assertThat(writers("saved.duckdb", "samples[20]")).isEqualTo("30:0 42:2");
    assertThat(writers("job", "samples[20]")).isEqualTo("30:0 42:2");
  }

  @Test
  void aTraceWithoutTypesSaysSo() {
    Cli.run("sql", "traces/recorded/bank", "FROM touched('earned[1]')")
        .assertRefused("the trace lacks the type of earned");
  }

  @Test
  void falseSharingKeepsConstructsApart() {
    assertThat(
            rows(
                "teams",
                "SELECT intervals, len(places), parse_filename(places[1]) FROM false_sharing WHERE variables = ['line'] ORDER BY region"))
        .containsExactly("3,1,teams.c:12", "1,1,teams.c:15");
  }

  @ParameterizedTest
  @ValueSource(strings = {"numbers", "by_task"})
  void aMemberIsNumberedWithinItsInnermostTeam(String array) {
    String query = "SELECT DISTINCT member, thread > 0 FROM touched('%s[1][%d]')";
    assertThat(rows("teams", query.formatted(array, 0))).containsExactly("0,true");
    assertThat(rows("teams", query.formatted(array, 1))).containsExactly("1,true");
  }

  @Test
  void hotLinesCountMemoryAndNotRepeats() {
    assertThat(rows("clang", "SELECT line, written FROM hot_lines WHERE line IN (34, 42)"))
        .containsExactlyInAnyOrder("34,128", "42,320");
    assertThat(rows("teams", "SELECT written FROM hot_lines WHERE line = 28")).containsExactly("4");
  }

  private static String writers(String trace, String name) {
    return writersFrom(trace, name, 1);
  }

  private static String writersFrom(String trace, String name, int firstLine) {
    String query =
        "SELECT DISTINCT concat(line, ':', member) FROM touched(%s) WHERE kind = 'write' AND line >= %d ORDER BY ALL";
    return String.join(" ", rows(trace, query.formatted(DuckDb.literal(name), firstLine)));
  }

  private static List<String> rows(String trace, String query) {
    Cli result = Cli.run("sql", folder.resolve(trace), query, "--format", "csv");
    assertThat(result.status()).as(result.err()).isZero();
    return result.out().lines().skip(1).toList();
  }
}
