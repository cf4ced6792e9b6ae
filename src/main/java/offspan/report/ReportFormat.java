package offspan.report;

import java.io.IOException;
import java.io.Writer;

/** The forms that a report can take. */
public enum ReportFormat {
  TEXT,
  JSON;

  /** With {@code strict}, hand-offs are failures too. */
  public void write(Report report, boolean strict, Writer out) throws IOException {
    switch (this) {
      case TEXT -> new TextReport(out).write(report, strict);
      case JSON -> JsonReport.write(report, out);
    }
    out.flush();
  }
}
