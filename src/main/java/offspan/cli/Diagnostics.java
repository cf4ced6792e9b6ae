package offspan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.base.OffspanException;
import offspan.base.text.Terminal;
import offspan.datalog.slips.Slip;
import offspan.trace.Warning;
import picocli.CommandLine.Model.CommandSpec;

/** Warnings and refusals that several commands share. */
final class Diagnostics {
  private static final int MOST_SLIPS = 20;

  private Diagnostics() {}

  /** Prints why something could not be done, and returns the exit status for that. */
  static int fail(PrintWriter err, String message) {
    err.println("offspan: " + Terminal.printableLines(message));
    return ExitStatus.FAILED;
  }

  static void warn(CommandSpec command, String message) {
    warn(command.commandLine().getErr(), message);
  }

  static void warn(PrintWriter err, String message) {
    err.println("offspan: warning: " + Terminal.printable(message));
  }

  static void warn(CommandSpec command, List<Warning> warnings) {
    warnings.forEach(warning -> warn(command, warning.message()));
  }

  static void warnOfSlips(CommandSpec command, List<Slip> slips) {
    PrintWriter err = command.commandLine().getErr();
    slips.stream()
        .limit(MOST_SLIPS)
        .forEach(
            slip -> err.println("offspan: warning: " + Terminal.printableLines(slip.message())));
    if (slips.size() > MOST_SLIPS) {
      warn(err, "and " + (slips.size() - MOST_SLIPS) + " more in the rules");
    }
    err.flush();
  }

  static void refuseToOverwrite(Path output, List<Path> inputs) {
    for (Path input : inputs) {
      try {
        if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
          throw new OffspanException(output + ": the output would overwrite the input");
        }
      } catch (IOException e) {
        throw OffspanException.io("read", input, e);
      }
    }
  }
}
