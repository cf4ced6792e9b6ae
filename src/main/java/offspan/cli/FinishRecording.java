package offspan.cli;

import java.nio.file.Path;
import offspan.OffspanException;
import offspan.record.Finishing;
import offspan.report.Terminal;
import offspan.trace.Warning;

/**
 * The last step of {@code record}, which the supervisor starts when the program has ended. It is no
 * command of {@link Main}, whose parser would take longer to start than this takes to run.
 */
public final class FinishRecording {
  private FinishRecording() {}

  /** Takes the recording's folder. */
  public static void main(String[] arguments) {
    try {
      for (Warning warning : Finishing.finish(Path.of(arguments[0]))) {
        System.err.println("offspan: warning: " + Terminal.printable(warning.message()));
      }
    } catch (OffspanException e) {
      System.err.println("offspan: " + Terminal.printableLines(String.valueOf(e.getMessage())));
      System.exit(ExitStatus.FAILED);
    }
  }
}
