package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import offspan.Digest;
import offspan.Version;
import offspan.report.Report;
import offspan.report.StoredFindings;
import offspan.report.Suppressions;
import offspan.store.Database;
import offspan.trace.Share;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code check} and {@code run} share, and the check that they ask for. */
final class CheckOptions {
  @Mixin private RuleOptions rules;
  @Mixin MemoryOption memory;

  @Option(
      names = "--suppressions",
      paramLabel = "FILE",
      description = "Races to pass over, in ThreadSanitizer's format.")
  private @Nullable Path suppressionFile;

  private Suppressions suppressions = Suppressions.NONE;

  /** Reads the files that the options name, so that a fault in one shows before any long work. */
  void prepare() {
    rules.prepare();
    if (suppressionFile != null) {
      suppressions = Suppressions.read(suppressionFile);
    }
  }

  /** The files that the options name. */
  List<Path> files() {
    return Stream.concat(rules.files().stream(), Stream.ofNullable(suppressionFile)).toList();
  }

  /** Equal for checks that judge alike. */
  String identity() {
    return new Digest()
        .add(Version.current())
        .add(rules.textForShards())
        .add(suppressions.toString())
        .finish();
  }

  /** Analyses each process of each input alone, and joins the findings. */
  Report check(List<Input> inputs) {
    return check(inputs, run -> Optional.of(Share.ALL));
  }

  /** The same for a share of each process. */
  Report check(List<Input> inputs, Function<Input.Run, Optional<Share>> shares) {
    List<Report> reports = new ArrayList<>();
    for (Input input : inputs) {
      reports.add(Report.of(input.warnings(), List.of()));
      for (Input.Run run : input.runs()) {
        shares
            .apply(run)
            .flatMap(share -> input.open(run, share))
            .map(this::report)
            .map(report -> run.rank().isPresent() ? report.onRank(run.rank().getAsInt()) : report)
            .map(
                report ->
                    inputs.size() > 1 || input.isJob() ? report.about(run.toString()) : report)
            .ifPresent(reports::add);
      }
    }
    return Report.merge(reports.stream().map(suppressions::applyTo).toList());
  }

  private Report report(Database database) {
    try (database) {
      return StoredFindings.report(
          database, rules.analyse(database, false, suppressions.siteGroups(database)));
    }
  }
}
