package offspan.cli;

import java.util.OptionalDouble;
import offspan.base.OffspanException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limit on a recorded program's time. */
final class TimeoutOption {
  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Kill the program after this time, and keep what was recorded.")
  private @Nullable Double seconds;

  OptionalDouble seconds() {
    if (seconds == null) {
      return OptionalDouble.empty();
    }
    if (!Double.isFinite(seconds) || seconds <= 0) {
      throw new OffspanException("--timeout must be a number of seconds above 0");
    }
    return OptionalDouble.of(seconds);
  }
}
