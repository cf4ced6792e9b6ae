package offspan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import offspan.report.Report;
import offspan.report.StoredFindings;
import offspan.report.Suppressions;
import offspan.store.Database;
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

  /** Analyses each process of each input alone, and joins the findings. */
  Report check(List<Path> inputs, InputOptions inputOptions) {
    List<Report> reports = new ArrayList<>();
    for (Path input : inputs) {
      reports.add(Report.of(InputOptions.folderWarnings(input), List.of()));
      List<Path> processes = InputOptions.processes(input);
      for (Path process : processes) {
        try (Database database = inputOptions.open(process)) {
          Report report =
              StoredFindings.report(
                  database, rules.analyse(database, false, suppressions.siteGroups(database)));
          boolean several = inputs.size() > 1 || processes.size() > 1;
          reports.add(several ? report.about(process.toString()) : report);
        }
      }
    }
    return Report.merge(reports.stream().map(suppressions::applyTo).toList());
  }
}
