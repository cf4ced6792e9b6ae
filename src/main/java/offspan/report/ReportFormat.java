package offspan.report;

import java.io.IOException;
import java.io.Writer;

/** The forms that a report can take. */
public enum ReportFormat {
  TEXT,
  JSON;

  public void write(Report report, Writer out) throws IOException {
    switch (this) {
      case TEXT -> new TextReport(out).write(report);
      case JSON -> JsonReport.write(report, out);
    }
    out.flush();
  }
}
