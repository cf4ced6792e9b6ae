package offspan.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import offspan.analysis.rules.Facts;
import offspan.store.Database;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "facts", description = "Export the rules' input relations as Souffle .facts files.")
final class FactsCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private RuleOptions rules;
  @Mixin MemoryOption memory;

  @Parameters(paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder to write into.")
  private Path output;

  @Option(names = "--rank", paramLabel = "N", description = InputOptions.RANK)
  private @Nullable Integer rank;

  @Override
  public Integer call() {
    rules.prepare();
    try (Database database = inputOptions.at(input).openOne(rank)) {
      Diagnostics.warn(command, rules.analyse(database, true));
      Facts.export(database, rules.shortcuts().readByUser(), output);
    }
    return ExitStatus.CLEAN;
  }
}
