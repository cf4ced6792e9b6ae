package offspan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import offspan.store.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "ingest", description = "Build a DuckDB database of a run and its races.")
final class IngestCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private RuleOptions rules;
  @Mixin MemoryOption memory;

  @Parameters(paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The database to write.")
  private Path output;

  @Override
  public Integer call() {
    Diagnostics.refuseToOverwrite(output, List.of(input));
    Diagnostics.refuseToOverwrite(output, inputOptions.files());
    Diagnostics.refuseToOverwrite(output, rules.files());
    rules.prepare();
    Input opened = inputOptions.at(input);
    if (opened.isJob()) {
      Jobs.ingest(opened, output, database -> rules.analyse(database, false), command);
      return ExitStatus.CLEAN;
    }
    try (Database database = opened.openOne(null)) {
      Diagnostics.warn(command, rules.analyse(database, false));
      database.save(output);
    }
    return ExitStatus.CLEAN;
  }
}
