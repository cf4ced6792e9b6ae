package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import offspan.analysis.Check;
import offspan.analysis.rules.OwnRelations;
import offspan.analysis.shortcuts.Assumption;
import offspan.analysis.shortcuts.Shortcut;
import offspan.analysis.shortcuts.Shortcuts;
import offspan.analysis.shortcuts.Thresholds;
import offspan.analysis.slips.RuleSlips;
import offspan.base.OffspanException;
import offspan.base.timing.Timings;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.datalog.Relation;
import offspan.datalog.RuleFiles;
import offspan.datalog.souffle.StagedRules;
import offspan.store.Database;
import offspan.trace.Share;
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

  @Option(
      names = "--vouch",
      paramLabel = "SHORTCUT",
      split = ",",
      description =
          "Rely on these shortcuts or assumptions, or on all, although your rules put them in doubt.")
  private List<String> vouched = new ArrayList<>();

  private @Nullable CompletableFuture<Engine> engine;
  private @Nullable CompletableFuture<Shortcuts> shortcuts;
  private @Nullable CompletableFuture<Optional<RuleSlips>> slips;
  private boolean warnedOfText;

  /** Starts to compile the rules, while the caller reads its input. */
  void prepare() {
    engine = compiling();
    shortcuts = comparing();
    slips = proofreading();
  }

  /**
   * The shortcuts that the rules allow, and those that their author vouches for. A fault in the
   * rules is reported first.
   */
  Shortcuts shortcuts() {
    return comparing().join();
  }

  Engine engine() {
    return compiling().join();
  }

  boolean anyGiven(CommandSpec command) {
    return own.options().stream()
        .map(OptionSpec::longestName)
        .anyMatch(command.commandLine().getParseResult()::hasMatchedOption);
  }

  RuleFiles ruleFiles() {
    return model.ruleFiles();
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
    return new StagedRules(model.ruleFiles()).text()
        + vouched(Shortcut.class)
        + vouched(Assumption.class);
  }

  /** The relations that the user's files declare as outputs. */
  List<Relation> ownRelations() {
    return files().isEmpty()
        ? List.of()
        : OwnRelations.among(new EmbeddedEngine(model.ruleFiles()).relations());
  }

  /** Fills the database's findings, and returns all warnings. */
  List<Warning> analyse(Database database, boolean keepCandidates) {
    return analyse(database, Share.ALL, keepCandidates, Map.of());
  }

  List<Warning> analyse(
      Database database, Share share, boolean keepCandidates, Map<Integer, Integer> siteGroups) {
    Timings stage = Timings.stage("analyse");
    try (stage) {
      warnOfText();
      boolean keep = keepCandidates || slips().map(RuleSlips::needsCandidates).orElse(false);
      return Check.run(
          database,
          engine(),
          new Check.Options(shortcuts(), exhaustive, share, keep, siteGroups, Thresholds.USUAL));
    }
  }

  /** Looks for slips in the user's rules, in a process all of which has just been analysed. */
  void examine(Database database) {
    slips().ifPresent(each -> Timings.time("slips", () -> each.examine(database)));
  }

  /** Prints the slips that the examined processes have revealed. */
  void warnOfSlips() {
    slips().ifPresent(each -> Diagnostics.warnOfSlips(own, each.inTraces()));
  }

  /** Prints those that show without a trace, once. */
  void warnOfText() {
    if (!warnedOfText) {
      warnedOfText = true;
      slips().ifPresent(each -> Diagnostics.warnOfSlips(own, each.inText()));
    }
  }

  private Optional<RuleSlips> slips() {
    return proofreading().join();
  }

  private CompletableFuture<Optional<RuleSlips>> proofreading() {
    if (slips == null) {
      slips =
          files().isEmpty()
              ? CompletableFuture.completedFuture(Optional.empty())
              : comparing().thenApplyAsync(unused -> RuleSlips.of(model.ruleFiles()));
    }
    return slips;
  }

  /** Those of some shortcuts or assumptions that the user vouches for. */
  private <T extends Enum<T>> Set<T> vouched(Class<T> kind) {
    List<String> known =
        Stream.concat(
                Stream.of(Shortcut.values()).map(Shortcut::word),
                Stream.of(Assumption.values()).map(Assumption::word))
            .toList();
    Set<T> chosen = EnumSet.noneOf(kind);
    for (String word : vouched) {
      boolean all = word.equalsIgnoreCase("all");
      if (!all && known.stream().noneMatch(word::equalsIgnoreCase)) {
        throw new OffspanException(
            "--vouch " + word + ": name all, or some of " + String.join(", ", known));
      }
      EnumSet.allOf(kind).stream()
          .filter(each -> all || word.equalsIgnoreCase(each.name()))
          .forEach(chosen::add);
    }
    return chosen;
  }

  private CompletableFuture<Shortcuts> comparing() {
    if (shortcuts == null) {
      Set<Shortcut> chosen = vouched(Shortcut.class);
      Set<Assumption> trusted = vouched(Assumption.class);
      shortcuts = compiling().thenApply(unused -> model.shortcuts().with(chosen).trusting(trusted));
    }
    return shortcuts;
  }

  private CompletableFuture<Engine> compiling() {
    if (engine == null) {
      engine = CompletableFuture.supplyAsync(() -> engineOption.engineFor(model));
    }
    return engine;
  }
}
