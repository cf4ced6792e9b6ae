package offspan.report.html;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import offspan.base.Resources;
import offspan.base.text.Terminal;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.wording.Excerpts;
import offspan.report.wording.Summary;
import offspan.report.wording.Wording;

/** Writes a report as one web page that needs no other file. The template escapes all text. */
public final class HtmlReport {
  private static final int CONTEXT_LINES = 4;

  record Page(
      String verdict,
      String outcome,
      List<String> warnings,
      List<String> notes,
      List<Entry> races,
      List<OwnEntry> findings) {
    boolean anyEntry() {
      return !races.isEmpty() || !findings.isEmpty();
    }
  }

  record OwnEntry(int number, String title, String where, List<Place> places) {}

  record Place(String path, List<Source> source) {}

  record Entry(
      int number,
      String title,
      Side first,
      Side second,
      List<String> reasons,
      List<String> cures,
      String extent,
      ForkJoinDrawing.Shapes drawing) {
    List<Side> sides() {
      return List.of(first, second);
    }
  }

  record Side(
      int number,
      String where,
      String path,
      String deed,
      List<Source> source,
      List<String> stack,
      String constructs,
      String label,
      String mutexes) {}

  record Source(Excerpts.Line line, boolean racing) {}

  private final Wording wording = Wording.brief();
  private final Wording paths = Wording.here();
  private final Excerpts excerpts = new Excerpts();

  private HtmlReport() {}

  public static void write(Report report, boolean strict, Writer out) {
    HtmlReport html = new HtmlReport();
    List<Entry> entries = new ArrayList<>();
    report.failures(strict).forEach(race -> entries.add(html.entry(entries.size() + 1, race)));
    List<OwnEntry> own = new ArrayList<>();
    report.ownFindings().forEach(finding -> own.add(html.entry(own.size() + 1, finding)));
    String outcome = report.fails(strict) ? "racy" : report.complete() ? "clean" : "incomplete";
    Page page =
        new Page(
            Summary.verdict(report, strict),
            outcome,
            safe(report.warnings()),
            safe(Wording.here().summary().notes(report, strict)),
            entries,
            own);
    Map<String, String> assets =
        Map.of(
            "css", Resources.text("html/report.css"), "script", Resources.text("html/report.js"));
    new DefaultMustacheFactory(name -> new StringReader(Resources.text("html/" + name)))
        .compile("report.mustache")
        .execute(out, new Object[] {assets, page});
  }

  private Entry entry(int number, Race race) {
    return new Entry(
        number,
        Terminal.printable(wording.title(race)),
        side(1, race.first()),
        side(2, race.second()),
        safe(wording.reasons(race)),
        safe(race.explanation().cures()),
        Wording.extent(race),
        ForkJoinDrawing.of(race));
  }

  private OwnEntry entry(int number, OwnFinding finding) {
    return new OwnEntry(
        number,
        Terminal.printable(Wording.title(finding)),
        Terminal.printable(finding.places().stream().map(wording::where).findFirst().orElse("")),
        finding.places().stream()
            .map(place -> new Place(Terminal.printable(paths.where(place)), source(place)))
            .toList());
  }

  private List<Source> source(Frame place) {
    return excerpts.around(place, CONTEXT_LINES).stream()
        .map(line -> new Source(line, line.number() == place.line()))
        .toList();
  }

  private Side side(int number, Access access) {
    return new Side(
        number,
        Terminal.printable(wording.where(access.place())),
        Terminal.printable(paths.where(access.place())),
        Terminal.printable(Wording.deed(access)),
        source(access.place()),
        safe(wording.stack(access)),
        Terminal.printable(wording.constructs(access)),
        Terminal.printable(access.context().label()),
        Terminal.printable(wording.mutexes(access)));
  }

  /** The page may be sent to a terminal, and direction marks would reorder code in a browser. */
  private static List<String> safe(List<String> texts) {
    return texts.stream().map(Terminal::printable).toList();
  }
}
