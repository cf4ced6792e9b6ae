package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import offspan.datalog.RuleFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "datalog", description = "Evaluate a Datalog program, with Souffle's conventions.")
final class DatalogCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private EngineOption engineOption;
  @Mixin MemoryOption memory;

  @Parameters(paramLabel = "PROGRAM.dl", description = "The program.")
  private Path program;

  @Option(
      names = {"-F", "--fact-dir"},
      paramLabel = "DIR",
      description = "Where .input reads from. Default: here.")
  private Path facts = Path.of(".");

  @Option(
      names = {"-D", "--output-dir"},
      paramLabel = "DIR",
      description = "Where .output writes to, or - for standard output. Default: here.")
  private Path output = Path.of(".");

  @Option(
      names = {"-I", "--include-dir"},
      paramLabel = "DIR",
      description = "Look here for included files too.")
  private List<Path> includes = new ArrayList<>();

  @Override
  public Integer call() {
    engineOption
        .engineFor(new RuleFiles(List.of(program), includes))
        .run(facts, output, command.commandLine().getOut());
    return ExitStatus.CLEAN;
  }
}
