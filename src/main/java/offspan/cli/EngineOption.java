package offspan.cli;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

  private static final Map<RuleFiles, Engine> BUILT_IN = new ConcurrentHashMap<>();

  @Option(
      names = "--engine",
      paramLabel = "embedded|souffle",
      description = "What evaluates the rules. Default: embedded.")
  private Choice choice = Choice.EMBEDDED;

  /** A built-in model cannot change, so a process that runs many commands compiles it once. */
  Engine engineFor(ModelOptions model) {
    RuleFiles rules = model.ruleFiles();
    return choice == Choice.EMBEDDED && model.ownFiles().isEmpty()
        ? BUILT_IN.computeIfAbsent(rules, EmbeddedEngine::new)
        : engineFor(rules);
  }

  Engine engineFor(RuleFiles rules) {
    return choice == Choice.EMBEDDED ? new EmbeddedEngine(rules) : new SouffleEngine(rules);
  }
}
