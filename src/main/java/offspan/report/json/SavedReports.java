package offspan.report.json;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.base.text.Ranges;
import offspan.report.Report;
import offspan.report.Shard;

/** Opens JSON reports: the shards of one check, or whole reports. */
public final class SavedReports {
  private SavedReports() {}

  /** Refuses shards of different checks, and calls the result incomplete while one is missing. */
  public static Report merge(List<Path> files) {
    List<Report> reports = new ArrayList<>();
    for (Path file : files) {
      reports.add(JsonReportReader.read(file));
      Optional<String> difference =
          difference(reports.get(0).shard(), reports.get(reports.size() - 1).shard());
      if (difference.isPresent()) {
        throw new OffspanException(
            file + ": cannot be merged with " + files.get(0) + ": " + difference.get());
      }
    }
    reports.sort(Comparator.comparingInt(report -> report.shard().map(Shard::index).orElse(0)));
    Report merged = Report.merge(reports);
    BitSet missing = new BitSet();
    reports.get(0).shard().ifPresent(shard -> missing.set(1, shard.count() + 1));
    reports.forEach(report -> report.shard().ifPresent(shard -> missing.clear(shard.index())));
    if (missing.isEmpty()) {
      return merged;
    }
    String which = Ranges.of(missing.stream().boxed().toList());
    return merged.lacking(
        missing.cardinality() == 1
            ? "shard " + which + " is missing"
            : "shards " + which + " are missing");
  }

  /** Refuses one shard of several, against which the races of the others would pass for new. */
  public static Report baseline(Path file) {
    Report report = JsonReportReader.read(file);
    if (!report.whole()) {
      throw new OffspanException(
          file
              + ": this is one shard of a check, so it cannot be a baseline; join all shards with 'merge --format json'");
    }
    return report;
  }

  /** Whether a file is the whole report of this shard. */
  public static boolean holds(Path file, Shard shard) {
    try {
      return Files.exists(file) && JsonReportReader.read(file).shard().equals(Optional.of(shard));
    } catch (OffspanException e) {
      return false;
    }
  }

  private static Optional<String> difference(Optional<Shard> first, Optional<Shard> other) {
    if (first.isEmpty() || other.isEmpty()) {
      return first.equals(other) ? Optional.empty() : Optional.of("only one of them is a shard");
    }
    Shard a = first.get();
    Shard b = other.get();
    if (!a.trace().equals(b.trace())) {
      return Optional.of("they are shards of different traces");
    } else if (!a.rules().equals(b.rules())) {
      return Optional.of(
          "they were checked with different rules, suppressions or versions of Offspan");
    } else if (a.count() != b.count()) {
      return Optional.of("it is one of " + b.count() + " shards, and that is one of " + a.count());
    }
    return Optional.empty();
  }
}
