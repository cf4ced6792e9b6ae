package offspan.cli;

import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.datalog.RuleFiles;
import offspan.datalog.souffle.SouffleEngine;
import picocli.CommandLine.Option;

/** {@code --engine}. */
final class EngineOption {
  private enum Choice {
    EMBEDDED,
    SOUFFLE
  }

  @Option(
      names = "--engine",
      paramLabel = "embedded|souffle",
      description = "What evaluates the rules. Default: embedded.")
  private Choice choice = Choice.EMBEDDED;

  Engine engineFor(RuleFiles rules) {
    return choice == Choice.EMBEDDED ? new EmbeddedEngine(rules) : new SouffleEngine(rules);
  }
}
