package offspan.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import offspan.analysis.why.SourceLine;
import offspan.analysis.why.Why;
import offspan.base.text.Terminal;
import offspan.datalog.check.Program;
import offspan.datalog.provenance.FactParser;
import offspan.datalog.provenance.Provenance;
import offspan.store.Database;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "why",
    description = "Show why two source lines race, or why they do not.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Answered.",
      "2:Could not analyse.",
      "3:Answered, but the trace cannot support a clean verdict."
    })
final class WhyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private RuleOptions rules;
  @Mixin private DepthOption depth;
  @Mixin MemoryOption memory;

  @Parameters(index = "0", paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private Path input;

  @Parameters(
      index = "1..2",
      arity = "1..2",
      paramLabel = "FILE:LINE",
      description = "Two lines, or one to be paired with any other.")
  private List<String> lines;

  @Option(
      names = "--explain",
      paramLabel = "FACT",
      description = "Explain this fact, given a pair of those lines, and not the verdict.")
  private List<String> facts = new ArrayList<>();

  @Option(names = "--rank", paramLabel = "N", description = InputOptions.RANK)
  private @Nullable Integer rank;

  @Override
  public Integer call() {
    rules.prepare();
    List<SourceLine> asked = lines.stream().map(SourceLine::parse).toList();
    Program program = Provenance.read(rules.ruleFiles());
    Why.Question question =
        new Why.Question(
            asked,
            facts.stream().map(fact -> FactParser.parse(fact, program)).toList(),
            depth.depth());
    try (Database database = inputOptions.at(input).openOne(rank)) {
      List<Warning> warnings = rules.analyse(database, false);
      Diagnostics.warn(command, warnings);
      rules.examine(database);
      rules.warnOfSlips();
      PrintWriter out = command.commandLine().getOut();
      for (String line : new Why(database, program, rules.shortcuts(), question).answer()) {
        out.println(Terminal.printable(line));
      }
      out.flush();
      return warnings.stream().anyMatch(Warning::incomplete)
          ? ExitStatus.INCOMPLETE
          : ExitStatus.CLEAN;
    }
  }
}
