package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import offspan.report.json.SavedReports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "merge",
    description = "Join the JSON reports of shards into one report.",
    footer = "%nThe exit status is that of check.")
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private ReportOptions reportOptions;
  @Mixin MemoryOption memory;

  @Parameters(
      paramLabel = "REPORT",
      arity = "1..*",
      description = "Written by check --format json.")
  private List<Path> reports;

  @Override
  public Integer call() throws IOException {
    reportOptions.checkOutputIsNoneOf(reports);
    reportOptions.readBaseline();
    return reportOptions.deliver(SavedReports.merge(reports), command);
  }
}
