package offspan.report;

import java.io.IOException;
import java.io.Writer;

/** The forms that a report can take. */
public enum ReportFormat {
  TEXT,
  JSON,
  SARIF,
  HTML;

  /**
   * How to write one.
   *
   * @param strict whether hand-offs and the user's findings are failures too
   * @param colour whether text goes to a terminal that wants it
   */
  public record Style(boolean strict, boolean colour) {}

  public void write(Report report, Style style, Writer out) throws IOException {
    switch (this) {
      case TEXT -> new TextReport(out, style.colour()).write(report, style.strict());
      case JSON -> JsonReport.write(report, out);
      case SARIF -> SarifReport.write(report, style.strict(), out);
      case HTML -> HtmlReport.write(report, style.strict(), out);
    }
    out.flush();
  }
}
