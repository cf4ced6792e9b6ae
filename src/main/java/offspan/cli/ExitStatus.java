package offspan.cli;

import offspan.report.Report;

/** What the process returns. */
final class ExitStatus {
  static final int CLEAN = 0;
  static final int RACES = 1;
  static final int FAILED = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}

  static int of(Report report, boolean strict) {
    if (report.fails(strict)) {
      return RACES;
    }
    return report.complete() ? CLEAN : INCOMPLETE;
  }
}
