package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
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
  @Mixin private CheckOptions options;
  @Mixin private ReportOptions reportOptions;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = InputOptions.DESCRIPTION)
  private List<Path> inputs;

  @Override
  public Integer call() throws IOException {
    reportOptions.checkOutputIsNoneOf(inputs);
    reportOptions.checkOutputIsNoneOf(options.files());
    options.prepare();
    return reportOptions.deliver(options.check(inputs, inputOptions), command);
  }
}
