package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A slip in a user's rule is pointed out, and changes nothing else. */
class RuleSlipsTest {
  private static final String LOG =
      """
      {"format":"offspan-event-log","version":1}
      {"thread":0,"event":"parallel_begin","parallel_data":1,"requested_parallelism":2}
      {"thread":0,"event":"implicit_task","endpoint":"begin","parallel_data":1,"index":0,"actual_parallelism":2}
      {"thread":1,"event":"implicit_task","endpoint":"begin","parallel_data":1,"index":1,"actual_parallelism":2}
      {"thread":0,"event":"write","address":"0x1000","size":4,"file":"a.c","line":1}
      {"thread":0,"event":"mark","kind":"send","value":1}
      {"thread":1,"event":"mark","kind":"receive","value":1}
      {"thread":1,"event":"read","address":"0x1000","size":4,"file":"a.c","line":2}
      {"thread":1,"event":"implicit_task","endpoint":"end"}
      {"thread":0,"event":"implicit_task","endpoint":"end"}
      {"thread":0,"event":"parallel_end","parallel_data":1}
      """;
  private static final String RIGHT =
      "orders(a, b, \"message\") :- mark(s, \"send\", n), follows(s, a), mark(b, \"receive\", n).\n";

  @TempDir Path folder;
  private Path log;

  @BeforeEach
  void writeLog() throws IOException {
    log = Files.writeString(folder.resolve("log.jsonl"), LOG);
  }

  @Test
  void rightRulesRaiseNothing() throws IOException {
    String oftenEmpty =
        """
        .decl end(s: Segment)
        .output end
        end(s) :- mark(s, _, 1).
        end(s) :- mark(s, _, 2).
        .decl lost(s: Segment)
        lost(s) :- mark(s, "send", n), !mark(_, "receive", n), !mark(_, "muted", _).
        uncovered("a message was lost") :- lost(_).
        exclusive(a, b) :- candidate(_, a, _, b, _), mark(a, "send", _), event(b, "flush", _, _, _).
        """;
    assertThat(check(RIGHT + oftenEmpty, "--vouch=all"))
        .isEqualTo(new Cli(0, "No race found.\n", ""));
  }

  @Test
  void forgottenQuotesAreShownWithACaretAndKeepTheStatus() throws IOException {
    String rule = RIGHT.replace("\"send\"", "send");
    Cli result = check(rule);
    assertThat(result.status()).isZero();
    assertThat(result.out()).isEqualTo("No race found.\n");
    assertThat(result.err())
        .isEqualTo(
            "offspan: warning: %s:1:36: the variable send occurs only once; write \"send\" for the symbol, or _ if any value will do\n  %s  %s^\n",
            folder.resolve("own.dl"), rule, " ".repeat(35));
  }

  @Test
  void aKindThatNoSiteHasIsNamedOnce() throws IOException {
    String rules =
        """
        orders(a, a, "x") :- mark(a, _, _), site(_, "atomic-write").
        writes("atomic-read").
        """;
    assertThat(warnings(check(rules)))
        .containsExactly(
            "1:45: the column kind of site never holds \"atomic-write\"; did you mean \"atomic_write\"?",
            "2:8: the column kind of site never holds \"atomic-read\"; did you mean \"atomic_read\"?");
  }

  @Test
  void aNameThatTheTraceLacksIsNamedAndNotItsConsequences() throws IOException {
    Cli result =
        check(
            """
            .decl sent(s: Segment)
            sent(s) :- mark(s, name, _), name = "sent".
            orders(a, b, "message") :- sent(a), mark(b, _, _), !mark(b, "recieve", _).
            orders(a, a, "task") :- event(a, "task_created", _, _, _); event(a, "mark", "ping\\a", _, _).
            """);
    assertThat(result.status()).isEqualTo(1);
    assertThat(warnings(result))
        .containsExactly(
            "2:37: the trace has no mark \"sent\"; did you mean \"send\"?",
            "3:61: the trace has no mark \"recieve\"; did you mean \"receive\"?",
            "4:34: the trace has no event \"task_created\"; did you mean \"task_create\"?",
            "4:77: the trace has no mark \"ping?\"; it has \"receive\", \"send\"");
  }

  @Test
  void anEdgeThatRunsBackwardsIsNamed() throws IOException {
    assertThat(warnings(check(RIGHT.replace("(a, b,", "(b, a,"))))
        .singleElement()
        .asString()
        .matches("1:1: an edge of this rule runs backwards .* from segment \\d+ to segment \\d+");
  }

  @Test
  void onlyTheFirstRuleThatDerivedNothingIsNamed() throws IOException {
    String rules =
        """
        .decl open(s: Segment)
        open(s) :- mark(s, "send", 2).
        open(s) :- open(before), follows(s, before).
        orders(a, b, "message") :- open(a), mark(b, "receive", _).
        exclusive(a, b) :- candidate(_, a, _, b, _), mark(a, "receive", _).
        exclusive(a, b) :- candidate(_, a, _, b, _), mark(b, "receive", _).
        """;
    assertThat(warnings(check(rules)))
        .containsExactly(
            "2:1: this rule derived nothing from the trace",
            "5:1: this rule derived nothing from the trace");
  }

  @Test
  void whatOneProcessOrShardLacksIsNoSlip() throws IOException {
    Path other = Files.writeString(folder.resolve("other.jsonl"), LOG.replace("send", "idle"));
    assertThat(check(RIGHT, other).err()).isEmpty();
    assertThat(check(RIGHT.replace("send", "ping"), "--shard=1/2").err()).isEmpty();
  }

  @Test
  void inACopyOfTheModelOnlyTheEditsCount() throws IOException {
    Path copy = folder.resolve("copy");
    Cli.run("rules", "--output", copy);
    Files.writeString(
        copy.resolve("marks.dl"),
        "mark(s, \"x\", 0) :- follows(s, s).\n",
        StandardOpenOption.APPEND);
    assertThat(Cli.run("check", log, "--model", copy.resolve("openmp.dl")).err().lines())
        .hasSize(3)
        .first()
        .asString()
        .contains("marks.dl:", "this rule derived nothing");
  }

  private Cli check(String rules, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("own.dl"), rules);
    return Cli.run(
        Stream.concat(Stream.of("check", "--rules", file, log), Stream.of(more)).toArray());
  }

  private static List<String> warnings(Cli result) {
    return result
        .err()
        .lines()
        .filter(line -> !line.startsWith(" "))
        .map(line -> line.replaceFirst(".*own\\.dl:", ""))
        .toList();
  }
}
