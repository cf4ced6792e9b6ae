package offspan.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import offspan.base.io.TextInput;
import offspan.compile.Driver;

/** The programs that some compiler gets wrong, each for a reason that the manual lists. */
final class KnownFaults {
  private static final List<String[]> ROWS =
      TextInput.readAll(Path.of("src/test/resources/programs/faults.txt"))
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" +", 3))
          .toList();

  private static final Map<String, String> RELEASES = new HashMap<>();

  private KnownFaults() {}

  static Optional<String> of(LabelledProgram program, String compiler) {
    return ROWS.stream()
        .filter(row -> row[0].equals(program.toString()) && release(compiler).matches(row[1]))
        .map(row -> row[2])
        .findFirst();
  }

  static void assumeNone(LabelledProgram program, String compiler) {
    of(program, compiler).ifPresent(reason -> abort(reason));
  }

  private static String release(String compiler) {
    return RELEASES.computeIfAbsent(
        compiler,
        name -> {
          Driver driver = Driver.named(name);
          return driver.family().name().toLowerCase(Locale.ROOT) + "-" + driver.version();
        });
  }
}
