package offspan.report.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.report.Access;
import offspan.report.Explanation;
import offspan.report.Frame;
import offspan.report.Memory;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.Shard;
import offspan.trace.Unchecked;
import offspan.trace.symbols.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the sources here, a slash ends a line, and a line that starts with @ races with itself. */
class BaselineTest {
  private static final Pattern FUNCTION = Pattern.compile("(?:void|subroutine) (\\w+)");
  private static final String ONE = "void f() {/a();/@x++;/b();/}";

  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      moved and indented | void f() {/a();/@x++;/b();/}        | int y;//void f()/{/c();/@  x ++ ;/d();/} | 6 UNCHANGED
      edited             | void f() {/a();/@x++;/b();/}        | void f() {/a();/@x += 1;/b();/}          | 3 NEW, 3 GONE
      function renamed   | void f() {/a();/@x++;/b();/}        | void g() {/a();/@x++;/b();/}             | 3 UNCHANGED
      parameter added    | void f() {/a();/@x++;/}             | void f(int n) {/c();/@x++;/}             | 3 UNCHANGED
      in another function| void f() {/a();/@x++;/}             | void f() {/a();/}/void g() {/@x++;/}     | 5 NEW, 3 GONE
      copy elsewhere     | void f() {/@x++;/}                  | void g() {/@x++;/}/void f() {/@x++;/}    | 2 NEW, 5 UNCHANGED
      safe copy elsewhere| void f() {/@x++;/}                  | void f() {/@x++;/}/void g() {/x++;/}     | 2 UNCHANGED
      cured, and copied  | void f() {/a();/@x++;/}             | void g() {/a();/@x++;/}/void f() {/a();/x++;/} | 3 NEW, 3 GONE
      functions swapped  | void f() {/@x++;/}/void g() {/x++;/}| void g() {/x++;/}/void f() {/@x++;/}     | 5 UNCHANGED
      in a namespace     | namespace n {/void f() {/@x++;/}/}  | namespace n {/void f() {/@x++;/}/void g() {/x++;/}/} | 3 UNCHANGED
      copy above         | void f() {/a();/@x++;/b();/}        | void f() {/c();/@x++;/a();/@x++;/b();/}  | 3 NEW, 5 UNCHANGED
      copy next to it    | void f() {/a();/@x++;/}             | void f() {/a();/@x++;/c();/@x++;/d();/}  | 3 UNCHANGED, 5 NEW
      safe copy above    | void f() {/a();/@x++;/b();/}        | void f() {/x++;/a();/@x++;/b();/}        | 4 UNCHANGED
      cure moved         | void f() {/{/@x++;/}/{/#pragma omp atomic/x++;/}/} | void f() {/{/#pragma omp atomic/x++;/}/{/@x++;/}/} | 7 NEW, 3 GONE
      cured, loop copied | void f() {/a();/for (;;)/@x++;/b();/} | void f() {/a();/for (;;)/x++;/for (;;)/@x++;/b();/} | 6 NEW, 4 GONE
      deleted, twin races| void f() {/for (;;)/@x++;/for (;;)/x++;/b();/} | void f() {/for (;;)/@x++;/b();/} | 3 NEW, 3 GONE
      one of two cured   | void f() {/@x++;/a();/@x++;/}       | void f() {/#pragma omp atomic/x++;/a();/@x++;/} | 5 UNCHANGED, 2 GONE
      blocks swapped     | void f() {/a();/@x++;/b();/c();/x++;/d();/} | void f() {/c();/x++;/d();/a();/@x++;/b();/} | 6 UNCHANGED
      three alike        | void f() {/x++;/@x++;/x++;/}        | //void f() {/a();/x++;/@x++;/x++;/b();/} | 6 UNCHANGED
      """)
  void aLineIsKnownAgainOnlyWhereThatIsPlain(String edit, String before, String now, String states)
      throws IOException {
    assertThat(states(source("a.c", before), source("a.c", now))).isEqualTo(states);
  }

  @Test
  void bracesInCommentsAndStringsEndNoFunction() throws IOException {
    String noise = "puts(\"}\");/c = '}';/";
    Report before = source("a.c", "void f() {/" + noise + "@x++;/}/void g() {/" + noise + "x++;/}");
    assertThat(
            states(
                before,
                source("a.c", "void g() {/" + noise + "x++;/}/void f() {/" + noise + "@x++;/}")))
        .isEqualTo("9 UNCHANGED");
    List<String> code = List.of("void f() { // }", "/* }", "} */ a();", "x++;", "}");
    assertThat(new Outline("a.c", code).heading(4)).isEqualTo("voidf(){".hashCode());
  }

  @Test
  void fortranHasHeadingsToo() throws IOException {
    String f = "subroutine f(x)/! counts/@x = x + 1/end subroutine f/";
    String g = "pure subroutine g(x)/x = x + 1/end subroutine g/";
    Report before = source("a.f90", f);
    assertThat(states(before, source("a.f90", g + f))).isEqualTo("6 UNCHANGED");
    assertThat(states(before, source("a.f90", g.replace("/x", "/@x") + f.replace("@", ""))))
        .isEqualTo("2 NEW, 3 GONE");
  }

  @Test
  void theCheckoutMayLieElsewhere() throws IOException {
    Report before = Report.merge(List.of(source("old/a/u.c", ONE), source("old/main.c", ONE)));
    Report main = source("new/deep/main.c", ONE);
    assertThat(
            states(before, Report.merge(List.of(source("new/deep/a/../a/u.c", "/" + ONE), main))))
        .isEqualTo("4 UNCHANGED, 3 UNCHANGED");
    assertThat(states(before, Report.merge(List.of(source("new/deep/b/u.c", "/" + ONE), main))))
        .isEqualTo("4 NEW, 3 UNCHANGED, 3 GONE");
    assertThat(
            states(
                before,
                Report.merge(List.of(source("old/b/u.c", "/" + ONE), source("old/main.c", ONE)))))
        .isEqualTo("4 NEW, 3 UNCHANGED, 3 GONE");
  }

  @Test
  void gitTellsFilesOfOneNameApart() throws IOException {
    Files.createDirectories(folder.resolve("old/.git"));
    Files.createDirectories(folder.resolve("new/.git"));
    Report before = source("old/a/main.c", ONE);
    assertThat(states(before, source("new/a/main.c", ONE))).isEqualTo("3 UNCHANGED");
    assertThat(states(before, source("new/b/main.c", ONE))).isEqualTo("3 NEW, 3 GONE");
  }

  @Test
  void aBaselineWithoutSurroundingsGoesByTextAndFunction() throws IOException {
    Report both = bare(source("a.c", "void f() {/@x++;/a();/@x++;/}"));
    assertThat(states(both, source("a.c", "/void f() {/@x++;/a();/@x++;/}")))
        .isEqualTo("3 UNCHANGED, 5 UNCHANGED");
    Report one = bare(source("a.c", "void f() {/@x++;/a();/x++;/}"));
    assertThat(states(one, source("a.c", "void f() {/@x++;/a();/x++;/}"))).isEqualTo("2 UNCHANGED");
    assertThat(states(one, source("a.c", "void f() {/x++;/a();/@x++;/}")))
        .isEqualTo("4 NEW, 2 GONE");
    assertThat(states(one, source("a.c", "void g() {/@x++;/}"))).isEqualTo("2 NEW, 2 GONE");
  }

  @Test
  void withoutTextOnlyThePositionCounts() {
    Report before = of(race(new Frame("f", "f", "", "lost.c", 3, 0, 1, 0)));
    assertThat(states(before, before)).isEqualTo("3 SAME_NUMBERS");
    assertThat(states(before, of(race(new Frame("f", "f", "", "lost.c", 4, 0, 1, 0)))))
        .isEqualTo("4 NEW, 3 GONE");
    Report loaded = of(race(new Frame("f", "f", "app", "", 0, 0, 0x55501234, 0)));
    assertThat(states(loaded, of(race(new Frame("f", "f", "app", "", 0, 0, 0x56607234, 0)))))
        .isEqualTo("0 SAME_NUMBERS");
    assertThat(states(loaded, of(race(new Frame("f", "f", "app", "", 0, 0, 0x55501238, 0)))))
        .isEqualTo("0 NEW, 0 GONE");
  }

  @Test
  void oldLinesMayMakeANewPair() throws IOException {
    Report before = source("a.c", "void f() {/@x++;/@y++;/}");
    Race x = before.findings().get(0);
    Race crossed =
        new Race(
            before.findings().get(1).first(),
            x.first(),
            x.memory(),
            x.explanation(),
            x.standing(),
            List.of());
    assertThat(states(before, SourceFiles.describe(of(x, crossed))))
        .isEqualTo("2 UNCHANGED, 3 NEW, 3 GONE");
  }

  @Test
  void aMilderPairExcusesNoGraverOne() throws IOException {
    Race race = source("a.c", ONE).findings().get(0);
    Report handoff = of(standing(race, new Race.Standing("", Optional.of(Memory.at(8)), "")));
    Report suppressed = of(race.suppressedBy("race:f"));
    assertThat(states(handoff, of(race))).isEqualTo("3 NEW");
    assertThat(states(suppressed, of(race))).isEqualTo("3 NEW");
    assertThat(states(of(race), handoff)).isEqualTo("3 UPDATED");
    assertThat(states(of(race), suppressed)).isEqualTo("3 UNCHANGED");
    assertThat(states(suppressed, of())).isEmpty();
    assertThat(Baseline.compare(handoff, handoff).fails(true)).isFalse();
    assertThat(Baseline.compare(of(), handoff).fails(true)).isTrue();
  }

  @Test
  void nothingIsGoneThatMayHaveBeenLeftOut() throws IOException {
    Report before = source("a.c", ONE);
    Report blind = unchecked("/elsewhere/a.c", List.of());
    assertThat(states(before, of().lacking("cut short"))).isEqualTo("3 NOT_RECHECKED");
    assertThat(states(before, of().as(new Shard(1, 2, "", "")))).isEqualTo("3 NOT_RECHECKED");
    assertThat(states(before, blind)).isEqualTo("3 NOT_RECHECKED");
    assertThat(states(before, unchecked("b.c", List.of()))).isEqualTo("3 GONE");
    assertThat(states(unchecked("a.c", before.findings()), blind)).isEqualTo("3 GONE");
  }

  @Test
  void theNumbersInAMessageMoveWithItsLines() throws IOException {
    Report before = own("line 2 is one of 2", "void f() {/@a();/@b();/}");
    assertThat(ownStates(before, own("line 3 is one of 2", "/void f() {/@a();/@b();/}")))
        .isEqualTo("[UNCHANGED]");
    assertThat(ownStates(before, own("line 3 is one of 9", "/void f() {/@a();/@b();/}")))
        .isEqualTo("[NEW, GONE]");
    assertThat(ownStates(before, own("line 2 is one of 2", "void f() {/@a();/b();/}")))
        .isEqualTo("[UPDATED]");
    assertThat(ownStates(before, own("line 2 is one of 2", "void f() {/@a();/@b();/@c();/}")))
        .isEqualTo("[NEW, GONE]");
  }

  private static String states(Report before, Report now) {
    return String.join(
        ", ",
        Baseline.compare(before, now).findings().stream()
            .map(race -> race.first().place().line() + " " + race.baselineState())
            .toList());
  }

  private static String ownStates(Report before, Report now) {
    return Baseline.compare(before, now).allOwnFindings().stream()
        .map(OwnFinding::baselineState)
        .toList()
        .toString();
  }

  private Report source(String name, String text) throws IOException {
    return SourceFiles.describe(
        of(marked(name, text).stream().map(BaselineTest::race).toArray(Race[]::new)));
  }

  private Report own(String message, String text) throws IOException {
    OwnFinding finding = new OwnFinding("kind", message, marked("a.c", text), List.of());
    return SourceFiles.describe(of().with(List.of(), List.of(finding)));
  }

  private List<Frame> marked(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.normalize().getParent());
    Files.writeString(file, text.replace("@", "").replace('/', '\n'));
    List<Frame> places = new ArrayList<>();
    String function = "";
    int number = 0;
    for (String line : text.split("/", -1)) {
      number++;
      Matcher heading = FUNCTION.matcher(line);
      function = heading.find() ? heading.group(1) : function;
      if (line.startsWith("@")) {
        long checksum = new SourceText().checksum(file.toString(), number);
        places.add(
            new Frame(function, function, "app", file.toString(), number, 1, number, checksum));
      }
    }
    return places;
  }

  private static Race race(Frame place) {
    Access access =
        new Access(
            "write", 4, 0, place, List.of(place), new Access.Context("", List.of(), List.of()));
    return new Race(
        access,
        access,
        Memory.at(0),
        new Explanation(List.of(), List.of(), 1, 2),
        new Race.Standing("", Optional.empty(), ""),
        List.of());
  }

  private static Race standing(Race race, Race.Standing standing) {
    return new Race(
        race.first(), race.second(), race.memory(), race.explanation(), standing, List.of());
  }

  private static Report of(Race... races) {
    return Report.of(List.of(), List.of(), List.of(races), List.of());
  }

  private static Report unchecked(String file, List<Race> races) {
    return Report.of(List.of(), List.of(Unchecked.withoutPlugin(file)), races, List.of());
  }

  private static Report bare(Report report) {
    return of(report.findings().stream().map(race -> race.with(List.of())).toArray(Race[]::new));
  }
}
