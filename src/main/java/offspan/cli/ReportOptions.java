package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.base.io.WholeFile;
import offspan.report.Report;
import offspan.report.Style;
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

  void checkOutputIsNoneOf(List<Path> inputs) {
    if (output != null) {
      Diagnostics.refuseToOverwrite(output, inputs);
    }
  }

  /** Whether other text on standard output would spoil the report for the program that reads it. */
  boolean needsStandardOutputAlone() throws IOException {
    return format != ReportFormat.TEXT
        && (output == null
            || (Files.exists(output) && Files.isSameFile(output, Path.of("/dev/stdout"))));
  }

  /** Delivers a report, and returns the exit status that it calls for. */
  int deliver(Report report, CommandSpec command) throws IOException {
    if (output == null) {
      format.write(
          report,
          new Style(strict, verbose, Boolean.getBoolean(COLOUR)),
          command.commandLine().getOut());
    } else {
      WholeFile.writeText(
          output, out -> format.write(report, new Style(strict, verbose, false), out));
    }
    if (output != null || format != ReportFormat.TEXT) {
      report.warnings().forEach(warning -> Diagnostics.warn(command, warning));
    }
    int status = ExitStatus.of(report, strict);
    return status == ExitStatus.CLEAN && failUnchecked && !report.unchecked().isEmpty()
        ? ExitStatus.INCOMPLETE
        : status;
  }
}
