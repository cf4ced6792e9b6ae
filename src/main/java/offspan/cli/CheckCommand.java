package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import offspan.report.Report;
import offspan.report.StoredFindings;
import offspan.store.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Report the races in recorded runs.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:No race, in a complete trace.",
      "1:Races.",
      "2:Could not analyse.",
      "3:No race found, but the trace cannot support a clean verdict."
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private RuleOptions rules;
  @Mixin MemoryOption memory;
  @Mixin private ReportOptions reportOptions;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = InputOptions.DESCRIPTION)
  private List<Path> inputs;

  @Override
  public Integer call() throws IOException {
    reportOptions.checkOutputIsNoneOf(inputs);
    return reportOptions.deliver(check(inputs, inputOptions, rules), command);
  }

  /** Analyses each process of each input alone, and joins the findings. */
  static Report check(List<Path> inputs, InputOptions inputOptions, RuleOptions rules) {
    rules.prepare();
    List<Report> reports = new ArrayList<>();
    for (Path input : inputs) {
      reports.add(Report.of(InputOptions.folderWarnings(input), List.of()));
      List<Path> processes = InputOptions.processes(input);
      for (Path process : processes) {
        try (Database database = inputOptions.open(process)) {
          Report report = StoredFindings.report(database, rules.analyse(database, false));
          boolean several = inputs.size() > 1 || processes.size() > 1;
          reports.add(several ? report.about(process.toString()) : report);
        }
      }
    }
    return Report.merge(reports);
  }
}
