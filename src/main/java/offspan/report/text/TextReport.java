package offspan.report.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import offspan.base.text.Terminal;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;
import offspan.report.Report;
import offspan.report.Style;
import offspan.report.wording.Excerpts;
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
  private final Wording wording = Wording.here();
  private final Excerpts excerpts = new Excerpts();

  private TextReport(Writer out, boolean colour) {
    this.out = out;
    this.colour = colour;
  }

  public static void write(Report report, Style style, Writer out) throws IOException {
    new TextReport(out, style.colour()).write(report, style.strict());
  }

  private void write(Report report, boolean strict) throws IOException {
    for (Race race : report.failures(strict)) {
      race(race);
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

  private void race(Race race) throws IOException {
    line(paint(RED, wording.title(race)));
    access(race.first());
    access(race.second());
    field("why:  ", wording.reasons(race));
    field("seen: ", List.of(Wording.extent(race)));
    field("help: ", race.explanation().cures());
    line("");
  }

  private void ownFinding(OwnFinding finding) throws IOException {
    line(paint(MAGENTA, Wording.title(finding)));
    for (Frame place : finding.places()) {
      line(paint(BOLD, wording.where(place)));
      for (Excerpts.Line source : excerpts.around(place, 0)) {
        line(number(source) + " | " + source.before() + source.token() + source.after());
      }
    }
    line("");
  }

  private void access(Access access) throws IOException {
    Frame place = access.place();
    String column = place.line() > 0 && place.column() > 0 ? ":" + place.column() : "";
    line(paint(BOLD, wording.where(place) + column + ": " + Wording.deed(access)));
    for (Excerpts.Line source : excerpts.around(place, 0)) {
      String number = number(source);
      line(number + " | " + source.before() + paint(RED, source.token()) + source.after());
      String caret = "^" + "~".repeat(Math.max(0, width(source.token()) - 1));
      line(
          " ".repeat(number.length())
              + " | "
              + " ".repeat(width(source.before()))
              + paint(RED, caret));
    }
    field("  stack:   ", wording.stack(access));
    field("  within:  ", List.of(wording.constructs(access)));
    field(
        "  label:   ", List.of(access.context().label() + ", holding " + wording.mutexes(access)));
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
