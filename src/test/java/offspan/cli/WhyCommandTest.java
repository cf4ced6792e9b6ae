package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WhyCommandTest {
  private static final String BANK = "traces/recorded/bank";

  /** Line 1 is signalled to line 3. Lines 4 and 5 are iterations of one thread. */
  private static final String LOG =
      """
      {"format":"offspan-event-log","version":2}
      {"thread":0,"event":"parallel_begin","parallel_data":1}
      {"thread":0,"event":"implicit_task","endpoint":"begin","parallel_data":1,"index":0,"actual_parallelism":2}
      {"thread":1,"event":"implicit_task","endpoint":"begin","parallel_data":1,"index":1,"actual_parallelism":2}
      {"thread":0,"event":"write","address":8,"size":4,"file":"src/a.c","line":1}
      {"thread":0,"event":"write","address":64,"size":4,"stride":8,"count":9,"file":"src/a.c","line":6}
      {"thread":0,"event":"mark","kind":"signal","value":1,"file":"src/a.c","line":2}
      {"thread":1,"event":"mark","kind":"wait","value":1,"file":"src/a.c","line":2}
      {"thread":1,"event":"read","address":8,"size":4,"file":"src/a.c","line":3}
      {"thread":1,"event":"write","address":68,"size":4,"stride":8,"count":9,"file":"src/a.c","line":7}
      {"thread":1,"event":"meeting","address":32,"size":4,"loop":{"id":1,"iterations":8},"first":{"kind":"write","iteration":4,"file":"src/a.c","line":4},"second":{"kind":"read","iteration":5,"file":"src/a.c","line":5}}
      {"thread":1,"event":"implicit_task","endpoint":"end"}
      {"thread":0,"event":"implicit_task","endpoint":"end"}
      {"thread":0,"event":"parallel_end","parallel_data":1}
      """;

  @TempDir Path folder;
  private Path log;

  @BeforeEach
  void writeLog() throws IOException {
    log = Files.writeString(folder.resolve("log.jsonl"), LOG);
  }

  private Path rule(String waitsFor) throws IOException {
    return Files.writeString(
        folder.resolve("own.dl"),
        "\norders(a, b, \"signal\") :- mark(s, \"signal\", v), follows(s, a), mark(b, \"wait\", %s).\n"
            .formatted(waitsFor));
  }

  @Test
  void aRaceHasADerivationWithThePlacesOfItsRules() {
    Cli why = Cli.run("why", log, "a.c:3", "a.c:1");

    assertThat(why.status()).as(why.err()).isZero();
    assertThat(why.out())
        .startsWith("A race.\n")
        .contains("write at a.c:1 by thread 0", "read at a.c:3 by thread 1")
        .containsPattern("\n  conflict\\(pair\\)  \\[race\\.dl:\\d+]");
  }

  @Test
  void oneLineIsPairedWithAnother() {
    assertThat(Cli.run("why", log, "a.c:3").out()).startsWith("A race.").contains("write at a.c:1");
  }

  @Test
  void twoIterationsOfOneThreadAreExplainedToo() {
    assertThat(Cli.run("why", log, "a.c:4", "a.c:5").out())
        .startsWith("A race.\nThese accesses of two iterations")
        .contains("no ordered(pair)");
  }

  @Test
  void anEdgeOfTheUsersOwnIsOnThePath() throws IOException {
    Path own = rule("v");

    assertThat(Cli.run("why", log, "a.c:1", "a.c:3", "--rules", own).out())
        .startsWith("No race.\n")
        .contains("in every schedule, because of \"signal\".", "[" + own + ":2]")
        .contains("thread 1: mark wait at a.c:2");
  }

  @Test
  void aRuleThatDerivesNothingShowsWhereItStops() throws IOException {
    String edge = "orders(_, _, \"signal\")";

    assertThat(Cli.run("why", log, "a.c:1", "--rules", rule("v + 1"), "--explain", edge).out())
        .contains("no " + edge + "  [" + folder.resolve("own.dl") + ":2]\n");
  }

  @Test
  void theMutexThatExcusesAPairIsNamed() {
    assertThat(Cli.run("why", BANK, "bank.c:13", "bank.c:13").out())
        .startsWith("No race.\nThese accesses both touch reserves:")
        .contains("\n  lock vault is held all through #");
  }

  @Test
  void accessesOfDifferentBatchesAreCompared() {
    assertThat(Cli.run("why", BANK, "bank.c:13", "bank.c:31").out())
        .startsWith("No race.\n")
        .contains("precedes_by_label(");
  }

  @Test
  void interleavedStridesShareNoByte() {
    assertThat(Cli.run("why", log, "a.c:6", "a.c:7").out())
        .startsWith("No race: a.c:6 and a.c:7 share no byte.");
  }

  @Test
  void aLineThatNeverRanIsSaidSo() {
    assertThat(Cli.run("why", log, "a.c:1", "a.c:99").out())
        .startsWith("No race: a.c:99 made no recorded access.");
  }

  @Test
  void anIncompleteTraceIsNotCalledClean() throws IOException {
    Files.writeString(log, LOG.substring(0, LOG.length() - 9));

    Cli why = Cli.run("why", log, "a.c:6", "a.c:7");

    assertThat(why.status()).isEqualTo(3);
    assertThat(why.err()).contains("warning");
  }

  @Test
  void badQuestionsAreRefused() {
    Cli.run("why", log, "a.c").assertRefused("write FILE:LINE");
    Cli.run("why", log, "b'.c:1").assertRefused("no line of such a file; it has src/a.c");
    Cli.run("why", log, "a.c:1", "--explain", "order(1)").assertRefused("no relation order");
    Cli.run("why", log, "a.c:1", "--explain", "race(x)").assertRefused("write a fact");
    Cli.run("why", log, "a.c:1", "--explain", "race(").assertRefused("write a fact");
    Cli.run("why", log, "a.c:1", "--explain", "race(\"1\")").assertRefused("race(pair: Pair)");
    Cli.run("why", log, "a.c:1", "--depth", "0").assertRefused("--depth 0");
  }
}
