package offspan.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;

/** Writes a report in the manner of a compiler's diagnostics. */
final class TextReport {
  private final Writer out;
  private final SourceLines sources = new SourceLines();

  TextReport(Writer out) {
    this.out = out;
  }

  void write(Report report, boolean strict) throws IOException {
    for (Race race : strict ? report.findings() : report.races()) {
      line(
          (race.doubt() > 0 ? "possible data race" : "data race")
              + " at 0x"
              + Long.toHexString(race.address()));
      access(race.first());
      access(race.second());
      if (race.uncertain()) {
        line("  uncertain: " + race.reason());
      }
      if (race.cell().isPresent()) {
        line(
            "  ordered only by the value observed at 0x"
                + Long.toHexString(race.cell().getAsLong()));
      }
      line("");
    }
    for (String warning : report.warnings()) {
      line("warning: " + warning);
    }
    if (!report.handoffs().isEmpty()) {
      line(
          counted(report.handoffs().size(), "pair")
              + " of lines ordered only by a value observed under a lock"
              + (strict ? "." : "; --strict shows them."));
    }
    line(summary(report));
  }

  private void access(Access access) throws IOException {
    Frame place = access.place();
    line(
        "  "
            + where(place)
            + ": "
            + access.kind().replace('_', ' ')
            + " of "
            + counted(access.size(), "byte")
            + " by thread "
            + access.thread());
    Optional<String> source = sources.line(place.file(), place.line());
    if (source.isPresent()) {
      line(
          String.format(
              Locale.ROOT, "  %5d | %s", place.line(), source.get().replace("\t", "    ")));
    }
    if (access.stack().size() > 1) {
      for (Frame frame : access.stack()) {
        line(
            "        in "
                + (frame.function().isEmpty() ? "?" : frame.function())
                + " at "
                + where(frame));
      }
    }
  }

  private static String where(Frame frame) {
    if (frame.file().isEmpty()) {
      return "pc 0x" + Long.toHexString(frame.pc());
    }
    String here = System.getProperty("user.dir") + "/";
    String file =
        frame.file().startsWith(here) ? frame.file().substring(here.length()) : frame.file();
    return frame.line() == 0 ? file : file + ":" + frame.line();
  }

  private static String summary(Report report) {
    int races = report.races().size();
    if (races > 0) {
      return counted(races, "race") + " found" + (report.complete() ? "." : "; there may be more.");
    }
    return report.complete()
        ? "No race found."
        : "No race found, but the check is incomplete: see the warnings.";
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private void line(String text) throws IOException {
    out.write(Terminal.printable(text));
    out.write('\n');
  }
}
