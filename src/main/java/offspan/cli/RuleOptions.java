package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import offspan.Timings;
import offspan.analysis.Analysis;
import offspan.analysis.Model;
import offspan.datalog.Engine;
import offspan.store.Database;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the rules and how they are applied. */
final class RuleOptions {
  @Mixin private EngineOption engineOption;

  @Option(
      names = "--model",
      paramLabel = "openmp|paper|FILE",
      description = "The rules that define a race. Default: openmp.")
  private String model = "openmp";

  @Option(names = "--rules", paramLabel = "FILE", description = "Add these rules to the model.")
  private List<Path> additions = new ArrayList<>();

  @Option(
      names = "--exhaustive",
      description = "Ask the rules about every pair of accesses that share a byte. Slow.")
  private boolean exhaustive;

  private @Nullable CompletableFuture<Engine> engine;

  /** Starts to compile the rules, while the caller reads its input. */
  void prepare() {
    engine = engine();
  }

  private CompletableFuture<Engine> engine() {
    if (engine == null) {
      engine =
          CompletableFuture.supplyAsync(
              () -> engineOption.engineFor(Model.files(model, additions)));
    }
    return engine;
  }

  /** Fills the database's findings, and returns all warnings. */
  List<Warning> analyse(Database database, boolean keepCandidates) {
    Timings stage = Timings.stage("analyse");
    try (stage) {
      // The user's own rules may ask about any event at any time.
      if (keepCandidates || !additions.isEmpty() || !Model.isBuiltIn(model)) {
        database.details().loadAll();
      }
      return Analysis.run(
          database, engine().join(), new Analysis.Options(exhaustive, keepCandidates));
    }
  }
}
