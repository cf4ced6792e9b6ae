package offspan.record;

import java.nio.file.Path;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;

/**
 * How the supervisor saw the program end.
 *
 * @param interruption what ended it, such as "the timeout", unless it exited
 */
record Ending(long pid, Optional<String> interruption, Optional<Fault> fault) {
  static final String FILE = "ending";

  static Ending read(Path recording) {
    Path file = recording.resolve(FILE);
    String[] lines = TextInput.readAll(file).split("\n", -1);
    try {
      Optional<Fault> fault =
          lines[2].isEmpty() ? Optional.empty() : Optional.of(Fault.parse(value(lines[2])));
      return new Ending(Long.parseLong(value(lines[0])), interruption(lines[1]), fault);
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new OffspanException(file + ": the file is damaged; record the program again", e);
    }
  }

  private static Optional<String> interruption(String line) {
    String[] fields = line.split(" ", 3);
    return switch (fields[0]) {
      case "signal" -> Optional.of("signal " + fields[1] + " (" + fields[2] + ")");
      case "timeout" -> Optional.of("the timeout");
      case "abandoned" -> Optional.of("the end of offspan itself, which was killed");
      default -> Optional.empty();
    };
  }

  private static String value(String line) {
    return line.substring(line.indexOf(' ') + 1);
  }
}
