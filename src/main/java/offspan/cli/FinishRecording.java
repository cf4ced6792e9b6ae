package offspan.cli;

import java.nio.file.Path;
import offspan.record.Finishing;

/**
 * The last step of {@code record}, which the supervisor starts when the program has ended. It is no
 * command of {@link Main}, whose parser would take longer to start than this takes to run.
 */
public final class FinishRecording {
  private FinishRecording() {}

  /** Takes the recording's folder. */
  public static void main(String[] arguments) {
    Main.exitAfter(
        (out, err) ->
            Finishing.finish(Path.of(arguments[0]))
                .forEach(warning -> Diagnostics.warn(err, warning.message())));
  }
}
