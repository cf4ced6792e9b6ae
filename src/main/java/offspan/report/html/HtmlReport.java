package offspan.report.html;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import offspan.base.Resources;
import offspan.base.text.Terminal;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.wording.Cause;
import offspan.report.wording.Excerpts;
import offspan.report.wording.Item;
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

  record Entry(int number, String title, String heading, String where, List<Story> causes) {}

  record Story(
      Phrase lead,
      List<String> reasons,
      List<Phrase> cures,
      List<String> pairs,
      List<String> extents,
      List<Side> sides,
      ForkJoinDrawing.Shapes drawing) {}

  /**
   * @param number which colour it has: 2 for the second line of the pair that is drawn, or else 1
   */
  record Side(
      int number,
      String path,
      String deed,
      List<Source> source,
      List<Calls> stacks,
      List<String> constructs,
      List<String> labels,
      List<Phrase> mutexes) {}

  record Calls(List<String> frames) {}

  record Source(Excerpts.Line line, boolean racing) {}

  private final Wording wording = Wording.brief();
  private final Wording paths = Wording.here();
  private final Excerpts excerpts = new Excerpts();

  private HtmlReport() {}

  public static void write(Report report, boolean strict, Writer out) {
    HtmlReport html = new HtmlReport();
    List<Entry> entries = new ArrayList<>();
    Item.of(report.failures(strict))
        .forEach(item -> entries.add(html.entry(entries.size() + 1, item)));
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

  private Entry entry(int number, Item item) {
    return new Entry(
        number,
        Terminal.printable(wording.title(item)),
        Terminal.printable(wording.countedTitle(item)),
        Terminal.printable(lines(item)),
        item.causes().stream().map(this::story).toList());
  }

  /** Such as "a.c:10, 11, b.c:4". */
  private String lines(Item item) {
    StringJoiner lines = new StringJoiner(", ");
    String file = "";
    for (Cause.Line line : new Cause(item.races()).lines()) {
      Frame place = line.place();
      lines.add(
          place.hasFile() && place.file().equals(file) ? "" + place.line() : wording.where(place));
      file = place.file();
    }
    return lines + (item.races().size() == 1 ? "" : " (" + item.races().size() + " races)");
  }

  private Story story(Cause cause) {
    Race race = cause.example();
    List<Cause.Line> lines = cause.lines();
    int context = lines.size() > 2 ? 1 : CONTEXT_LINES;
    return new Story(
        Phrase.of(wording.lead(race)),
        safe(wording.why(race)),
        wording.cures(race).stream().map(Phrase::of).toList(),
        safe(cause.races().size() == 1 ? List.of() : cause.pairs(wording)),
        safe(extents(cause)),
        lines.stream().map(line -> side(line, race, context)).toList(),
        ForkJoinDrawing.of(race));
  }

  /** One for all the pairs, or else one for each. */
  private List<String> extents(Cause cause) {
    List<String> distinct = cause.races().stream().map(Wording::extent).distinct().toList();
    return distinct.size() == 1
        ? distinct
        : cause.races().stream()
            .map(
                race ->
                    new Cause(List.of(race)).pairs(wording).get(0) + ": " + Wording.extent(race))
            .toList();
  }

  private OwnEntry entry(int number, OwnFinding finding) {
    return new OwnEntry(
        number,
        Terminal.printable(Wording.title(finding)),
        Terminal.printable(finding.places().stream().map(wording::where).findFirst().orElse("")),
        finding.places().stream()
            .map(
                place ->
                    new Place(
                        Terminal.printable(paths.where(place)),
                        source(List.of(place), CONTEXT_LINES)))
            .toList());
  }

  private List<Source> source(List<Frame> places, int context) {
    return excerpts.around(places, context).stream()
        .map(line -> new Source(line, line.number() == places.get(0).line()))
        .toList();
  }

  private Side side(Cause.Line line, Race drawn, int context) {
    List<Access> accesses = line.accesses();
    return new Side(
        accesses.contains(drawn.second()) && !accesses.contains(drawn.first()) ? 2 : 1,
        Terminal.printable(paths.where(line.place())),
        Terminal.printable(Wording.deeds(accesses)),
        source(line.places(), context),
        line.each(wording.stack()::whole).stream()
            .filter(frames -> !frames.isEmpty())
            .map(frames -> new Calls(safe(frames)))
            .toList(),
        safe(line.each(wording::constructs)),
        safe(line.each(Wording::label)),
        line.each(wording::mutexes).stream().map(Phrase::of).toList());
  }

  /** The page may be sent to a terminal, and direction marks would reorder code in a browser. */
  private static List<String> safe(List<String> texts) {
    return texts.stream().map(Terminal::printable).toList();
  }
}
