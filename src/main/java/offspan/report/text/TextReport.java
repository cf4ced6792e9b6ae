package offspan.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import offspan.base.text.Terminal;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.Style;
import offspan.report.wording.Cause;
import offspan.report.wording.Excerpts;
import offspan.report.wording.Item;
import offspan.report.wording.StackWording;
import offspan.report.wording.Summary;
import offspan.report.wording.Wording;
import org.jline.utils.WCWidth;

/** Writes a report in the manner of a compiler's diagnostics. */
public final class TextReport {
  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String MAGENTA = "1;35";
  private static final String CYAN = "36";

  private final Writer out;
  private final boolean colour;
  private final boolean verbose;
  private final Wording wording = Wording.here();
  private final StackWording stacks = wording.stack();
  private final Excerpts excerpts = new Excerpts();

  private TextReport(Writer out, Style style) {
    this.out = out;
    colour = style.colour();
    verbose = style.verbose();
  }

  public static void write(Report report, Style style, Writer out) throws IOException {
    new TextReport(out, style).write(report, style.strict());
  }

  private void write(Report report, boolean strict) throws IOException {
    for (Item item : Item.of(report.failures(strict))) {
      item(item);
    }
    for (OwnFinding finding : report.ownFindings()) {
      ownFinding(finding);
    }
    for (String warning : report.warnings()) {
      line(paint(MAGENTA, "warning: ") + Terminal.printable(warning));
    }
    for (String note : wording.summary().notes(report, strict)) {
      line(Terminal.printable(note));
    }
    line(
        paint(
            report.fails(strict) ? RED : report.complete() ? GREEN : MAGENTA,
            Summary.verdict(report, strict)));
  }

  private void item(Item item) throws IOException {
    line(paint(RED, wording.countedTitle(item)));
    // With labels and counts, no two pairs have the same to say.
    List<Cause> causes =
        verbose
            ? item.races().stream().map(race -> new Cause(List.of(race))).toList()
            : item.causes();
    String opening = "";
    for (Cause cause : causes) {
      line(paint(BOLD, opening + wording.lead(cause.example())));
      cause(cause);
      opening = "also, ";
    }
  }

  private void cause(Cause cause) throws IOException {
    Race race = cause.example();
    List<List<String>> callers =
        cause.lines().stream()
            .flatMap(each -> each.each(stacks::callers).stream())
            .distinct()
            .toList();
    for (Cause.Line racing : cause.lines()) {
      racingLine(racing);
      if (verbose) {
        details(racing);
      } else {
        essentials(racing, callers.size() > 1);
      }
    }
    if (!verbose && callers.size() == 1) {
      field("from:  ", callers.get(0));
    }
    if (cause.races().size() > 1) {
      field("races: ", cause.pairs(wording));
    }
    field("why:   ", wording.why(race));
    if (verbose) {
      field("seen:  ", List.of(Wording.extent(race)));
    } else if (!race.ranks().isEmpty()) {
      field("seen:  ", List.of(Wording.ranks(race.ranks())));
    }
    field("help:  ", wording.cures(race));
    line("");
  }

  private void ownFinding(OwnFinding finding) throws IOException {
    line(paint(MAGENTA, Wording.title(finding)));
    for (Frame place : finding.places()) {
      line(paint(BOLD, wording.where(place)));
      for (Excerpts.Line source : excerpts.around(List.of(place), 0)) {
        line(number(source) + " | " + source.text());
      }
    }
    line("");
  }

  private void racingLine(Cause.Line racing) throws IOException {
    Frame place = racing.place();
    String column = place.line() > 0 && place.column() > 0 ? ":" + place.column() : "";
    String deeds =
        verbose ? Wording.deeds(racing.accesses()) : Wording.listed(racing.each(Wording::verb));
    line(Terminal.printable(wording.where(place) + column + ": " + deeds));
    for (Excerpts.Line source : excerpts.around(racing.places(), 0)) {
      excerpt(source);
    }
  }

  private void essentials(Cause.Line racing, boolean withCallers) throws IOException {
    field("  inside:  ", racing.each(stacks::callee).stream().flatMap(Optional::stream).toList());
    if (racing.accesses().stream().anyMatch(access -> !access.context().mutexes().isEmpty())) {
      field("  holding: ", racing.each(wording::mutexes));
    }
    if (withCallers) {
      for (List<String> callers : racing.each(stacks::callers)) {
        field("  from:    ", callers);
      }
    }
  }

  private void details(Cause.Line racing) throws IOException {
    for (List<String> stack : racing.each(stacks::whole)) {
      field("  stack:   ", stack);
    }
    field("  within:  ", racing.each(wording::constructs));
    field("  holding: ", racing.each(wording::mutexes));
    field("  label:   ", racing.each(Wording::label));
  }

  private void excerpt(Excerpts.Line source) throws IOException {
    StringBuilder code = new StringBuilder();
    StringBuilder carets = new StringBuilder();
    for (Excerpts.Piece piece : source.pieces()) {
      int width = width(piece.text());
      code.append(piece.marked() ? paint(RED, piece.text()) : piece.text());
      carets.append(
          piece.marked()
              ? paint(RED, "^" + "~".repeat(Math.max(0, width - 1)))
              : " ".repeat(width));
    }
    String number = number(source);
    line(number + " | " + code);
    if (!carets.toString().isBlank()) {
      line(" ".repeat(number.length()) + " | " + carets.toString().stripTrailing());
    }
  }

  private void field(String name, List<String> values) throws IOException {
    String lead = paint(CYAN, name);
    for (String value : values) {
      line(lead + Terminal.printable(value));
      lead = " ".repeat(name.length());
    }
  }

  private static String number(Excerpts.Line source) {
    return String.format(Locale.ROOT, "%6d", source.number());
  }

  private static int width(String text) {
    return text.codePoints()
        .map(point -> point < 0x80 ? 1 : Math.max(0, WCWidth.wcwidth(point)))
        .sum();
  }

  private String paint(String style, String text) {
    String safe = Terminal.printable(text);
    return colour ? "\033[" + style + "m" + safe + "\033[m" : safe;
  }

  private void line(String safe) throws IOException {
    out.write(safe);
    out.write('\n');
  }
}
