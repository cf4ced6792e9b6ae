package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import offspan.analysis.rules.Model;
import offspan.analysis.shortcuts.Shortcuts;
import offspan.datalog.RuleFiles;
import picocli.CommandLine.Option;

/** The options that choose the rule files. */
final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "openmp|paper|FILE",
      description = "The rules that define a race. Default: openmp.")
  private String model = "openmp";

  @Option(names = "--rules", paramLabel = "FILE", description = "Add these rules to the model.")
  private List<Path> additions = new ArrayList<>();

  RuleFiles ruleFiles() {
    return Model.files(model, additions);
  }

  /** What those rules allow. */
  Shortcuts shortcuts() {
    return ownFiles().isEmpty() ? Shortcuts.ofBuiltIn(model) : Shortcuts.of(ruleFiles());
  }

  /** The files among those that are the user's own. */
  List<Path> ownFiles() {
    return Stream.concat(
            Model.isBuiltIn(model) ? Stream.empty() : Stream.of(Path.of(model)), additions.stream())
        .toList();
  }
}
