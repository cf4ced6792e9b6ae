package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.base.OffspanException;
import offspan.base.io.WholeFile;
import offspan.report.Report;
import offspan.report.Style;
import offspan.report.filter.Baseline;
import offspan.report.filter.SourceFiles;
import offspan.report.json.SavedReports;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say where a report goes, and in what form. */
final class ReportOptions {
  /** Set by bin/offspan, since a JVM cannot tell whether standard output is a terminal. */
  private static final String COLOUR = "offspan.colour";

  @Option(names = "--format", paramLabel = "text|json|sarif|html", description = "Default: text.")
  private ReportFormat format = ReportFormat.TEXT;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the report here and not to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--strict",
      description =
          "Fail also for pairs that only a value observed under a lock orders, and for the findings of your rules.")
  private boolean strict;

  @Option(
      names = "--fail-unchecked",
      description = "Exit with 3, and not 0, if the report lists anything as not checked.")
  private boolean failUnchecked;

  @Option(names = "--verbose", description = "In a text report, add labels and counts.")
  private boolean verbose;

  @Option(
      names = "--baseline",
      paramLabel = "REPORT.json",
      description =
          "Fail only for races that this earlier report lacks, and list those that went away.")
  private @Nullable Path baselineFile;

  private @Nullable Report baseline;

  void checkOutputIsNoneOf(List<Path> inputs) {
    if (output != null) {
      Diagnostics.refuseToOverwrite(output, inputs);
    }
  }

  /** Reads the baseline, so that a fault in it shows before any long work. */
  void readBaseline() {
    if (baselineFile != null) {
      baseline = SavedReports.baseline(baselineFile);
      refuseToReplace(baselineFile);
    }
  }

  /**
   * A run that failed would otherwise accept its new races, and an incomplete one drop old ones.
   */
  private void refuseToReplace(Path file) {
    try {
      if (output != null && Files.exists(output) && Files.isSameFile(output, file)) {
        throw new OffspanException(
            output
                + ": the output would overwrite the baseline; to renew it, leave --baseline out");
      }
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  /** Whether other text on standard output would spoil the report for the program that reads it. */
  boolean needsStandardOutputAlone() throws IOException {
    return format != ReportFormat.TEXT
        && (output == null
            || (Files.exists(output) && Files.isSameFile(output, Path.of("/dev/stdout"))));
  }

  /** Delivers a report, and returns the exit status that it calls for. */
  int deliver(Report found, CommandSpec command) throws IOException {
    Report report = compared(found, command);
    Path input = Path.of(command.positionalParameters().get(0).stringValues().get(0));
    if (output == null) {
      format.write(
          report,
          new Style(strict, verbose, Boolean.getBoolean(COLOUR)),
          input,
          command.commandLine().getOut());
    } else {
      WholeFile.writeText(
          output, out -> format.write(report, new Style(strict, verbose, false), input, out));
    }
    if (output != null || format != ReportFormat.TEXT) {
      report.warnings().forEach(warning -> Diagnostics.warn(command, warning));
    }
    int status = ExitStatus.of(report, strict);
    return status == ExitStatus.CLEAN && failUnchecked && !report.unchecked().isEmpty()
        ? ExitStatus.INCOMPLETE
        : status;
  }

  /** Any JSON report may become a baseline, so it keeps the surroundings of its lines. */
  private Report compared(Report report, CommandSpec command) {
    if (baseline == null) {
      return format == ReportFormat.JSON ? SourceFiles.describe(report) : report;
    }
    Report compared = Baseline.compare(baseline, SourceFiles.describe(report));
    if (!baseline.complete() && compared.fails(strict)) {
      Diagnostics.warn(
          command,
          baselineFile + ": the baseline is of an incomplete check, so old races may pass for new");
    }
    return compared;
  }
}
