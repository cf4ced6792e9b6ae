package offspan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import offspan.base.OffspanException;
import offspan.record.Selector;
import offspan.record.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much of a run is recorded. */
final class RecorderOptions {
  @Option(
      names = "--sample",
      paramLabel = "N",
      description =
          "Record the first N executions of each parallel region, or part of one between barriers,"
              + " and then ever fewer.")
  private @Nullable Integer sample;

  @Option(
      names = "--only",
      paramLabel = "WHERE",
      description =
          "Record only the parallel regions in this FUNCTION or FILE, or at FILE:LINE or"
              + " FILE:FIRST-LAST. May be repeated.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--skip",
      paramLabel = "WHERE",
      description = "Do not record the parallel regions there. May be repeated.")
  private List<String> skip = new ArrayList<>();

  @Option(
      names = "--max-trace",
      paramLabel = "SIZE",
      converter = Megabytes.class,
      description =
          "End the recording at this size, such as 500M or 20G, and let the program go on.")
  private @Nullable Double maxTrace;

  @Option(
      names = "--no-iterations",
      description = "Record faster, and miss races between iterations that one thread ran.")
  private boolean withoutIterations;

  @Option(
      names = "--loop-memory",
      paramLabel = "MB",
      description = "What a thread may take to tell one loop's iterations apart. Default: 1024.")
  private @Nullable Integer loopMemory;

  Settings settings() {
    if (loopMemory != null && withoutIterations) {
      throw new OffspanException("--loop-memory and --no-iterations exclude each other");
    } else if (maxTrace != null && maxTrace == 0) {
      throw new OffspanException("--max-trace must be more than 0");
    }
    return new Settings(
        withoutIterations ? OptionalInt.of(0) : positive("--loop-memory", loopMemory),
        positive("--sample", sample),
        only.stream().map(Selector::parse).toList(),
        skip.stream().map(Selector::parse).toList(),
        maxTrace == null ? OptionalLong.empty() : OptionalLong.of((long) (maxTrace * (1 << 20))));
  }

  private static OptionalInt positive(String option, @Nullable Integer given) {
    if (given != null && given < 1) {
      throw new OffspanException(option + " must be at least 1");
    }
    return given == null ? OptionalInt.empty() : OptionalInt.of(given);
  }
}
