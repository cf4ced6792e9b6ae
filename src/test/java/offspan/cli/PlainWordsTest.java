package offspan.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import offspan.Needs;
import offspan.report.Frame;
import offspan.report.wording.Excerpts;
import offspan.trace.symbols.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a text report says first, shows once, and leaves to {@code --verbose}. */
class PlainWordsTest {
  private static final String ACQUIRE = "'event':'mutex_acquired','kind':'lock','wait_id':7";
  private static final String RELEASE = "'event':'mutex_released','kind':'lock','wait_id':7";

  @TempDir Path folder;

  private final List<String> events = new ArrayList<>();

  @Test
  void oneLineIsShownOnceAndLabelsNeedVerbose() {
    assertThat(Cli.run("check", "traces/recorded/bank").out())
        .isEqualTo(
            """
            data race on audits, a global variable
            threads 0 and 2 of the parallel region at line 20 both write `audits`, and nothing orders them
            traces/recorded/bank.c:29:11: write
                29 |     audits++;
                   |           ^~
            why:   no barrier separates the two accesses
                   neither is protected by a lock or a critical section
            help:  both sides update it: use a reduction clause if it only gathers a result, or else omp atomic

            1 race found.
            """);
    assertThat(Cli.run("check", "traces/recorded/bank", "--verbose").out())
        .contains("write of 8 bytes by thread 0 and thread 2", "[0,1][2,4]", "at least 1 address")
        .containsOnlyOnce("audits++");
  }

  @Test
  void gccsLoopsSectionsAndLocksKeepTheirKindsAndLines() {
    Needs.tools("gcc");
    assertThat(
            Cli.run("run", "src/test/resources/reports/shares.c", "--cc=gcc", "--threads=2").out())
        .containsPattern("(two iterations|threads 0 and 1) of the loop at line 5 both write `a`")
        .contains("two sections of the sections construct at line 7 both write `b`")
        .contains("take the same lock on both sides")
        .doesNotContain("taken at line 15");
  }

  @Test
  void nestedRegionsAreNamedByTheThreadsThatStartedThem() {
    assertThat(Cli.run("check", "traces/paper/nested-teams.jsonl").out())
        .contains(
            "\nalso, nested regions in threads 0 and 1 of a parallel region both write",
            "a nested region in thread 0 of a parallel region reads",
            "a nested region in thread 1 writes it");
  }

  @Test
  void thePairsOnOneVariableAreOneItem() throws IOException {
    for (int thread = 0; thread < 2; thread++) {
      access(thread, "write", 64, 10, "");
      access(thread, "read", 64, 11, "");
      access(thread, "read", 64, 12, "");
      access(thread, "write", 128, 13, "");
    }
    Path log = log();
    String text = Cli.run("check", log).out();

    assertThat(text.lines().filter(line -> line.startsWith("data race"))).hasSize(2);
    assertThat(text)
        .contains("(3 races, one for each pair of lines)", "races: line 10 with itself, 11 and 12")
        .containsOnlyOnce("a.c:10: write")
        .containsOnlyOnce("a.c:11: read")
        .containsOnlyOnce("a.c:12: read")
        .endsWith("4 races found.\n");
    assertThat(Cli.run("check", log, "--format=html").out().split("<article")).hasSize(1 + 2);
    assertThat(Cli.check(log).racingLines()).containsExactly("10-10", "10-11", "10-12", "13-13");
  }

  @Test
  void uncertainPairsAndHandOffsStayApartAndSaySo() throws IOException {
    access(0, "write", 64, 1, "");
    event(0, ACQUIRE);
    access(0, "write", 128, 2, "");
    event(0, RELEASE);
    access(1, "read", 64, 3, "");
    access(1, "atomic_read", 64, 4, "");
    event(1, ACQUIRE);
    access(1, "read", 128, 5, "");
    event(1, RELEASE);
    access(1, "read", 64, 6, "");
    Path rules =
        Files.writeString(
            folder.resolve("doubt.dl"),
            "uncertain(p, \"who knows\") :- candidate(p, _, _, _, s), site(s, \"atomic_read\").");

    List<String> items =
        List.of(Cli.run("check", log(), "--strict", "--rules", rules).out().split("\n\n"));

    assertThat(items.get(0))
        .startsWith("data race")
        .contains("reads it, and nothing orders them\n");
    assertThat(items.get(1))
        .startsWith("possible data race")
        .contains("reads it atomically, and the trace cannot tell whether they race", "who knows");
    assertThat(items.get(2))
        .startsWith("possible data race")
        .contains("and nothing orders them but a value read under a lock from ", "a.c:6");
  }

  @Test
  void framesInSystemHeadersAreCollapsed() throws IOException {
    String header = "'file':'/usr/include/c++/12/vector','line':1";
    for (int thread = 0; thread < 2; thread++) {
      event(
          thread,
          """
          'event':'write','address':64,'size':4,'function':'construct',%1$s,'stack':[\
          {'function':'push_back',%1$s},{'function':'add','file':'a.c','line':5},\
          {'function':'invoke',%1$s},{'function':'for_each',%1$s},\
          {'function':'fill','file':'a.c','line':9}]\
          """
              .formatted(header));
    }
    Path log = log();

    assertThat(Cli.run("check", log).out())
        .contains("  inside:  push_back\nfrom:  2 calls in system headers\n       fill at ")
        .doesNotContain("construct", "invoke");
    assertThat(Cli.run("check", log, "--verbose").out()).contains("construct at", "invoke at");
  }

  @Test
  void theCaretStandsUnderTheAccessWhateverComesBefore() throws IOException {
    // Each character of `bytes` is one byte of the file.
    record Prefix(String bytes, int cells, int utf16Units) {}
    List<Prefix> prefixes =
        List.of(
            new Prefix("caf\u00e9 \u00e0 ", 7, 7), // Latin-1
            new Prefix("\u00e6\u0097 ", 2, 2), // a truncated sequence
            new Prefix("caf\u00c3\u00a9 ", 5, 5), // UTF-8
            new Prefix("\u00e6\u0097\u00a5 ", 3, 2), // a wide character
            new Prefix("e\u00cc\u0081 ", 2, 3), // a combining accent
            new Prefix("\u00f0\u009d\u0091\u00a5 ", 2, 3), // a surrogate pair
            new Prefix("\t\t", 8, 2));
    Path source = folder.resolve("a.c");
    Files.write(
        source, prefixes.stream().map(each -> each.bytes() + "sum++;").toList(), ISO_8859_1);
    for (int line = 1; line <= prefixes.size(); line++) {
      Prefix prefix = prefixes.get(line - 1);
      int column = prefix.bytes().length() + 1;
      access(0, "write", 64 * line, line, ",'column':" + column);
      access(1, "write", 64 * line, line, ",'column':" + column);
      Frame frame = new Frame("", "", "", source.toString(), line, column, 0, 0);
      assertThat(new Excerpts().utf16Column(frame)).hasValue(prefix.utf16Units() + 1);
    }
    Path log = log();

    assertThat(Cli.run("check", log).out().lines().filter(line -> line.startsWith("       | ")))
        .containsExactlyElementsOf(
            prefixes.stream().map(each -> "       | " + " ".repeat(each.cells()) + "^~~").toList());
    assertThat(Cli.run("check", log, "--format=html").out().split("<mark>sum</mark>"))
        .hasSize(1 + prefixes.size());
  }

  @Test
  void aStrayByteCountsInAChecksumAsItDoesInStoredTraces() throws IOException {
    Path source = Files.writeString(folder.resolve("a.c"), "a \u00e9\r\nb\n", ISO_8859_1);
    CRC32 stored = new CRC32();
    stored.update("a\uFFFD".getBytes(UTF_8));

    assertThat(new SourceText().checksum(source.toString(), 1)).isEqualTo(stored.getValue());
  }

  private void access(int thread, String kind, int address, int line, String more) {
    event(
        thread,
        "'event':'%s','address':%d,'size':4,'file':'a.c','line':%d%s"
            .formatted(kind, address, line, more));
  }

  private void event(int thread, String fields) {
    events.add("{'thread':" + thread + "," + fields + "}\n");
  }

  /** The events so far, within a team of two. */
  private Path log() throws IOException {
    String log =
        """
        {'format':'offspan-event-log','version':2}
        {'thread':0,'event':'parallel_begin','parallel_data':1}
        {'thread':0,'event':'implicit_task','endpoint':'begin','parallel_data':1,'index':0,'actual_parallelism':2}
        {'thread':1,'event':'implicit_task','endpoint':'begin','parallel_data':1,'index':1,'actual_parallelism':2}
        %s{'thread':1,'event':'implicit_task','endpoint':'end'}
        {'thread':0,'event':'implicit_task','endpoint':'end'}
        {'thread':0,'event':'parallel_end','parallel_data':1}
        """
            .formatted(String.join("", events));
    return Files.writeString(folder.resolve("run.jsonl"), log.replace('\'', '"'));
  }
}
