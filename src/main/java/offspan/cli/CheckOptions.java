package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import offspan.analysis.Shortage;
import offspan.base.Version;
import offspan.base.io.Digest;
import offspan.report.Report;
import offspan.report.filter.Suppressions;
import offspan.report.stored.StoredFindings;
import offspan.store.Database;
import offspan.store.DatabaseFailure;
import offspan.trace.Share;
import offspan.trace.Warning;
import offspan.trace.recorded.RecordedTrace;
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

  /** What one shard lacks, another may have, so that is no slip in the rules. */
  private boolean everythingExamined = true;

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
      reports.add(Report.of(input.warnings()));
      for (Input.Run run : input.runs()) {
        Optional<Share> chosen = shares.apply(run);
        everythingExamined &= chosen.equals(Optional.of(Share.ALL));
        try {
          chosen
              .flatMap(share -> check(input, run, share))
              .map(report -> run.rank().isPresent() ? report.onRank(run.rank().getAsInt()) : report)
              .map(
                  report ->
                      inputs.size() > 1 || input.isJob() ? report.about(run.toString()) : report)
              .ifPresent(reports::add);
        } catch (OutOfMemoryError | DatabaseFailure e) {
          if (!Shortage.ofMemory(e)
              || reports.stream().allMatch(each -> each.failures(false).isEmpty())) {
            throw e;
          }
          Warning lost = Shortage.warning(run + " is not checked", Shortage.OF_MEMORY);
          reports.add(Report.of(List.of(lost)));
        }
      }
    }
    if (everythingExamined) {
      rules.warnOfSlips();
    }
    return Report.merge(reports.stream().map(suppressions::applyTo).toList());
  }

  /** A shard skims the rest of a recorded log, unless the rules may need its facts. */
  private Optional<Report> check(Input input, Input.Run run, Share share) {
    boolean whole = share.equals(Share.ALL);
    if (!whole && !rules.shortcuts().inDoubt().isEmpty()) {
      // Such a check cannot be divided, so it falls to the first share.
      return share.from() == 0 ? check(input, run, Share.ALL) : Optional.empty();
    } else if (!whole && !rules.shortcuts().edited() && RecordedTrace.recognises(run.path())) {
      return Input.openRecorded(run, share).map(database -> report(database, Share.ALL));
    }
    return Optional.of(report(input.open(run, List.of()), share));
  }

  private Report report(Database database, Share share) {
    try (database) {
      Report report =
          StoredFindings.report(
              database, rules.analyse(database, share, false, suppressions.siteGroups(database)));
      if (everythingExamined) {
        rules.examine(database);
      }
      return report;
    }
  }
}
