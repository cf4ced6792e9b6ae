package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.base.duckdb.DuckDb;
import offspan.cli.Cli;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers of {@code schemas/questions.sql} about recorded programs, which are gone by then. */
class QuestionsTest {
  private static final Path SOURCES = Path.of("src/test/resources/questions").toAbsolutePath();

  private static final Map<String, Connection> CLIENTS = new HashMap<>();

  @TempDir private static Path folder;

  /** A trace is recorded when it is first asked for. */
  private static Path trace(String name) {
    Path trace = folder.resolve(name);
    if (!Files.exists(trace)) {
      switch (name) {
        case "clang", "gcc" -> record(trace, "names.c", name);
        case "swaps-clang", "swaps-gcc" -> record(trace, "swaps.c", name.substring(6), "3");
        case "restless" -> record(trace, "swaps.c", "clang", "17000");
        case "teams" -> record(trace, "teams.c", "clang");
        case "classes" -> record(trace, "names.cc", "clang++");
        case "fortran" -> record(trace, "names.f90", "gfortran");
        default ->
            Cli.run(
                "record",
                "-o",
                trace,
                "--",
                "sh",
                "-c",
                "$0; $1",
                build("teams.c", "clang"),
                build("names.c", "clang"));
      }
      Stream.of(folder.toFile().listFiles((unused, file) -> file.endsWith(".out")))
          .forEach(File::delete);
    }
    return trace;
  }

  private static void record(Path trace, String source, String compiler, String... arguments) {
    Stream<Object> command = Stream.of("record", "-o", trace, "--", build(source, compiler));
    assertThat(Cli.run(Stream.concat(command, Stream.of(arguments)).toArray()).status()).isZero();
  }

  private static Path build(String source, String compiler) {
    Needs.tools(compiler);
    Path program = folder.resolve(source + ".out");
    String modules = source.endsWith(".f90") ? "-J" + folder : "-g";
    assertThat(
            Cli.run("cc", "--cc", compiler, modules, SOURCES.resolve(source), "-o", program)
                .status())
        .isZero();
    return program;
  }

  /** Most questions go to a saved database, which is far quicker to ask than the trace. */
  private static Connection client(String trace) throws SQLException {
    if (!CLIENTS.containsKey(trace)) {
      Path saved = folder.resolve(trace + ".duckdb");
      assertThat(Cli.run("ingest", trace(trace), "--output", saved).status()).isZero();
      CLIENTS.put(trace, DriverManager.getConnection("jdbc:duckdb:" + saved));
    }
    return CLIENTS.get(trace);
  }

  @AfterAll
  static void closeClients() throws SQLException {
    for (Connection client : CLIENTS.values()) {
      client.close();
    }
  }

  /** The answers are pairs of a line and the thread number that wrote there. */
  private static final String PARTS =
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
          """;

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = PARTS)
  void partsOfVariablesHaveNames(String name, String expected) {
    assertThat(writers("clang", name)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = PARTS)
  void soTheyHaveWithGcc(String name, String expected) {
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
    assertRefused(trace, "SELECT count(*) FROM " + source + " WHERE kind = 'write'", message);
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
    Cli.run("sql", trace("clang"), query.formatted("gaet")).assertRefused("did you mean 'gate'?");
    assertRefused("clang", query.formatted("names.c:48"), "mean 'names.c:47'?");
    assertRefused("clang", "FROM under_lock(1)", "no mutex has the number 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "job"})
  void aTraceAndAJobAnswerWithoutBeingSaved(String trace) {
    String query =
        "SELECT DISTINCT line, member FROM touched('samples[20]') WHERE kind = 'write' ORDER BY ALL";
    assertThat(Cli.run("sql", trace(trace), query, "--format=csv").out())
        .isEqualTo("line,member\n30,0\n42,2\n");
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

  private static void assertRefused(String trace, String query, String message) {
    trace(trace);
    assertThatThrownBy(() -> rows(trace, query)).hasMessageContaining(message);
  }

  private static List<String> rows(String trace, String query) {
    try (Statement statement = client(trace).createStatement();
        ResultSet result = statement.executeQuery(query)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
