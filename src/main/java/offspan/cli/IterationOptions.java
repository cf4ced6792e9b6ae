package offspan.cli;

import java.util.OptionalInt;
import offspan.base.OffspanException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether the recorder tells the iterations of a loop apart, and with how much memory. */
final class IterationOptions {
  @Option(
      names = "--no-iterations",
      description = "Record faster, and miss races between iterations that one thread ran.")
  private boolean off;

  @Option(
      names = "--loop-memory",
      paramLabel = "MB",
      description = "What a thread may take to tell one loop's iterations apart. Default: 1024.")
  private @Nullable Integer megabytes;

  /** The megabytes, of which 0 turns it off; or none, for the recorder's default. */
  OptionalInt loopMemory() {
    if (megabytes != null && (off || megabytes < 1)) {
      throw new OffspanException(
          off
              ? "--loop-memory and --no-iterations exclude each other"
              : "--loop-memory must be at least 1");
    }
    return off
        ? OptionalInt.of(0)
        : megabytes == null ? OptionalInt.empty() : OptionalInt.of(megabytes);
  }
}
