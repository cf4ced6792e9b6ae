package offspan.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import offspan.report.Report;
import offspan.report.Style;
import offspan.report.html.HtmlReport;
import offspan.report.json.JsonReport;
import offspan.report.sarif.SarifReport;
import offspan.report.text.TextReport;

/** The forms that a report can take. */
enum ReportFormat {
  TEXT,
  JSON,
  SARIF,
  HTML;

  /** {@code input} is the first file that the command was given. */
  void write(Report report, Style style, Path input, Writer out) throws IOException {
    switch (this) {
      case TEXT -> TextReport.write(report, style, out);
      case JSON -> JsonReport.write(report, out);
      case SARIF -> SarifReport.write(report, style.strict(), input, out);
      case HTML -> HtmlReport.write(report, style.strict(), out);
    }
    out.flush();
  }
}
