package offspan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import offspan.OffspanException;
import offspan.Timings;
import offspan.analysis.Analysis;
import offspan.analysis.OwnRelations;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.datalog.Relation;
import offspan.datalog.souffle.StagedRules;
import offspan.store.Database;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose the rules and how they are applied. */
final class RuleOptions {
  @Spec private CommandSpec own;
  @Mixin private EngineOption engineOption;
  @Mixin private ModelOptions model;

  @Option(
      names = "--exhaustive",
      description = "Ask the rules about every pair of accesses that share a byte. Slow.")
  private boolean exhaustive;

  private @Nullable CompletableFuture<Engine> engine;

  /** Starts to compile the rules, while the caller reads its input. */
  void prepare() {
    engine = compiling();
  }

  Engine engine() {
    return compiling().join();
  }

  boolean anyGiven(CommandSpec command) {
    return own.options().stream()
        .map(OptionSpec::longestName)
        .anyMatch(command.commandLine().getParseResult()::hasMatchedOption);
  }

  /** The user's own rule files. */
  List<Path> files() {
    return model.ownFiles();
  }

  /** The text of all rules, for dividing a check into shards. */
  String textForShards() {
    if (exhaustive) {
      throw new OffspanException(
          "--exhaustive asks about pairs from different barrier intervals, so it cannot be divided into shards");
    }
    return new StagedRules(model.ruleFiles()).text();
  }

  /** The relations that those declare as outputs. */
  List<Relation> ownRelations() {
    return files().isEmpty()
        ? List.of()
        : OwnRelations.among(new EmbeddedEngine(model.ruleFiles()).relations());
  }

  /** Fills the database's findings, and returns all warnings. */
  List<Warning> analyse(Database database, boolean keepCandidates) {
    return analyse(database, keepCandidates, Map.of());
  }

  List<Warning> analyse(
      Database database, boolean keepCandidates, Map<Integer, Integer> siteGroups) {
    Timings stage = Timings.stage("analyse");
    try (stage) {
      // The user's own rules may ask about any event at any time.
      if (keepCandidates || !files().isEmpty()) {
        database.details().loadAll();
      }
      return Analysis.run(
          database, engine(), new Analysis.Options(exhaustive, keepCandidates, siteGroups));
    }
  }

  private CompletableFuture<Engine> compiling() {
    if (engine == null) {
      engine = CompletableFuture.supplyAsync(() -> engineOption.engineFor(model.ruleFiles()));
    }
    return engine;
  }
}
