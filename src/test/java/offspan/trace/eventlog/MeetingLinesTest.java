package offspan.trace.eventlog;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import offspan.Needs;
import offspan.base.Resources;
import offspan.cli.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Typed meetings, and what the rules make of each directive. */
@ParameterizedClass
@ValueSource(strings = {"embedded", "souffle"})
class MeetingLinesTest {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
          .getSchema(Resources.text("schemas/event-log.schema.json"));

  private static final String LOG =
      """
      {'format':'offspan-event-log','version':%d}
      {'thread':0,'event':'parallel_begin','parallel_data':1}
      {'thread':0,'event':'implicit_task','endpoint':'begin','parallel_data':1,'index':0,'actual_parallelism':2}
      {'thread':1,'event':'implicit_task','endpoint':'begin','parallel_data':1,'index':1,'actual_parallelism':2}
      %s
      {'thread':1,'event':'implicit_task','endpoint':'end'}
      {'thread':0,'event':'implicit_task','endpoint':'end'}
      {'thread':0,'event':'parallel_end','parallel_data':1}
      """;

  private static final String MEETING =
      "{'thread':0,'event':'meeting','address':64,'size':8,%s"
          + "'first':{'kind':'write','line':5,%s},'second':{'kind':'read','line':6,%s}}";

  @TempDir private Path folder;
  @Parameter private String engine;

  @BeforeEach
  void needEngine() {
    Needs.engine(engine);
  }

  @Test
  void twoIterationsRaceUnlessTheirDirectiveKeepsThemTogether() throws IOException {
    assertVerdicts(
        """
          'iterations':100                  | 0 | 1  | unknown  | true
          'chunk':4                         | 4 | 7  | unknown  | false
          'chunk':4                         | 3 | 4  | unknown  | true
          'schedule':'dynamic','chunk':4    | 4 | 7  | unknown  | false
          'schedule':'guided','chunk':4     | 4 | 7  | unknown  | true
          'schedule':'runtime'              | 0 | 1  | unknown  | true
          'construct':'simd'                | 0 | 90 | backward | true
          'construct':'simd'                | 0 | 1  | forward  | false
          'construct':'simd'                | 0 | 1  | unknown  | false
          'construct':'simd','lanes':8      | 0 | 7  | backward | true
          'construct':'simd','lanes':8      | 0 | 8  | backward | false
          'chunk':4,'lanes':4               | 4 | 7  | backward | true
          """,
        row ->
            MEETING.formatted(
                "'direction':'%s','loop':{'id':1,%s},".formatted(row[3], row[0]),
                "'iteration':" + row[1],
                "'iteration':" + row[2]));
  }

  @Test
  void twoLoopsShareTheirThreadsOnlyIfTheyAreStaticAndAlike() throws IOException {
    assertVerdicts(
        """
          'iterations':100                      | 'iterations':100                      | 7 | false
          'iterations':100                      | 'iterations':100                      | 8 | true
          'iterations':100                      | 'iterations':99                       | 7 | true
          'iterations':100,'chunk':4            | 'iterations':100,'chunk':4            | 5 | false
          'iterations':100,'chunk':4            | 'iterations':100,'chunk':8            | 7 | true
          'iterations':100,'schedule':'runtime' | 'iterations':100,'schedule':'runtime' | 7 | true
          'iterations':100,'schedule':'auto'    | 'iterations':100                      | 7 | true
          """,
        row ->
            MEETING.formatted(
                "",
                "'iteration':7,'loop':{'id':1,%s}".formatted(row[0]),
                "'iteration':%s,'loop':{'id':2,%s}".formatted(row[2], row[1])));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, false", "1, 0, false", "1, 1, true"})
  void knowingTheThreadExcusesAllButIndependentAccesses(int first, int second, boolean races)
      throws IOException {
    assertVerdict(
        "{'thread':0,'event':'thread_number'}\n"
            + MEETING.formatted(
                "'loop':{'id':1},",
                "'iteration':0,'thread_independent':" + first,
                "'iteration':1,'thread_independent':" + second),
        races);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'iteration':0,'events_ago':9   | 'iteration':1                | counts back past
          'iteration':0,'events_after':1 | 'iteration':1                | before the first has ended
          'iteration':0                  | 'iteration':1,'evnts_ago':1  | did you mean "events_ago"?
          'iteration':-1                 | 'iteration':1                | "iteration" must be
          """)
  void aFaultyMeetingIsRefused(String first, String second, String problem) throws IOException {
    Cli.check(log(2, MEETING.formatted("'loop':{'id':1},", first, second))).assertRefused(problem);
  }

  @ParameterizedTest
  @CsvSource({"precedes, 0", "precedes, 1", "exclusive, 0", "exclusive, 1"})
  void rulesOfTheUsersExcuseIterationsAsTheyDoThreads(String relation, int events)
      throws IOException {
    Path rules = Files.writeString(folder.resolve("own.dl"), relation + "(a, b) :- asked(a, b).\n");
    Path log =
        log(
            2,
            "{'thread':0,'event':'mark','kind':'post'}\n"
                + MEETING.formatted(
                    "'loop':{'id':1},", "'iteration':0,'events_ago':" + events, "'iteration':1"));

    assertThat(Cli.check(log).racingLines()).containsExactly("5-6");
    assertThat(Cli.check(log, "--rules", rules, "--engine", engine).status()).isZero();
  }

  @Test
  void inVersionOneTheNameIsStillTheUsersOwn() throws IOException {
    Path log = log(1, "{'thread':0,'event':'meeting','value':3}");

    assertThat(Cli.run("sql", log, "SELECT value FROM events WHERE name = 'meeting'").out())
        .contains("3");
  }

  /**
   * Each row of the table ends in whether its meeting races. All go into one log, each with loops
   * and lines of its own.
   */
  private void assertVerdicts(String table, Function<String[], String> meeting) throws IOException {
    List<String> meetings = new ArrayList<>();
    List<String> races = new ArrayList<>();
    for (String row : table.lines().toList()) {
      int number = meetings.size() + 1;
      meetings.add(
          meeting.apply(row.split(" *\\| *")).replaceAll("'(id|line)':", "'$1':" + number));
      if (row.endsWith("true")) {
        races.add(number + "5-" + number + "6");
      }
    }
    assertThat(check(String.join("\n", meetings)).racingLines()).isEqualTo(races);
  }

  private void assertVerdict(String lines, boolean races) throws IOException {
    assertThat(check(lines).status()).isEqualTo(races ? 1 : 0);
  }

  private Cli check(String lines) throws IOException {
    Path log = log(2, lines);

    assertThat(Files.readAllLines(log))
        .allSatisfy(line -> assertThat(SCHEMA.validate(line, InputFormat.JSON)).isEmpty());
    return Cli.check(log, "--engine", engine);
  }

  private Path log(int version, String lines) throws IOException {
    return Files.writeString(
        folder.resolve("log.jsonl"), LOG.formatted(version, lines).replace('\'', '"'));
  }
}
