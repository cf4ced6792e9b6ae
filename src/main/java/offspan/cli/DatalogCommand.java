package offspan.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import offspan.base.text.Terminal;
import offspan.datalog.RuleFiles;
import offspan.datalog.provenance.Explainer;
import offspan.datalog.slips.Slips;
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

  @Option(
      names = "--explain",
      paramLabel = "FACT",
      description = "Show why this fact holds, or why not, and write no output.")
  private List<String> explained = new ArrayList<>();

  @Mixin private DepthOption depth;

  @Override
  public Integer call() {
    RuleFiles rules = new RuleFiles(List.of(program), includes);
    Diagnostics.warnOfSlips(command, Slips.of(rules));
    PrintWriter out = command.commandLine().getOut();
    if (explained.isEmpty()) {
      engineOption.engineFor(rules).run(facts, output, out);
    } else {
      Explainer.explain(rules, facts, explained, depth.depth())
          .forEach(line -> out.println(Terminal.printable(line)));
      out.flush();
    }
    return ExitStatus.CLEAN;
  }
}
