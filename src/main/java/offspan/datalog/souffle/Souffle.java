package offspan.datalog.souffle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;
import org.jspecify.annotations.Nullable;

/** The Soufflé program: where it is, whether it will do, and what its failures mean. */
final class Souffle {
  static final String VARIABLE = "OFFSPAN_SOUFFLE";

  private static final String OR_EMBEDDED = ", or use --engine embedded";
  private static final int SIGNALLED = 128;
  private static final int SIGKILL = 9;

  /** The square is 2^32, which a 32-bit build wraps to 0. Its version text need not say so. */
  private static final String WORD_SIZE_PROBE =
      """
      .decl square(x: number)
      .output square(IO=stdout)
      square(x * x) :- x = 65536.
      """;

  private final Path executable;

  private Souffle(Path executable) {
    this.executable = executable;
  }

  /** Finds and tries the program that {@link #VARIABLE} names, or else the one on PATH. */
  static Souffle find(@Nullable String chosen) {
    String name = chosen == null || chosen.isEmpty() ? "souffle" : chosen;
    String missing =
        name.equals(chosen)
            ? VARIABLE + " names " + name + ", which is not an executable file; correct it"
            : "souffle is not on PATH; install Soufflé, set " + VARIABLE + " to the program";
    Souffle souffle =
        new Souffle(
            Subprocess.find(name).orElseThrow(() -> new OffspanException(missing + OR_EMBEDDED)));
    souffle.require64Bits();
    return souffle;
  }

  /**
   * Runs Soufflé in a folder, and returns what it prints.
   *
   * @param explain rewrites a diagnostic in the user's terms
   */
  String run(Path folder, List<String> arguments, UnaryOperator<String> explain) {
    List<String> command = new ArrayList<>(List.of(executable.toString()));
    command.addAll(arguments);
    Subprocess.Result result =
        Subprocess.capture(new ProcessBuilder(command).directory(folder.toFile()), "");
    if (result.status() == 0) {
      return result.output();
    }
    String said = explain.apply(result.errors()).strip();
    throw new OffspanException(failure(result.status()) + (said.isEmpty() ? "" : ":\n" + said));
  }

  private String failure(int status) {
    if (status == SIGNALLED + SIGKILL) {
      return executable + " was killed, perhaps for lack of memory; give it more" + OR_EMBEDDED;
    }
    if (status > SIGNALLED) {
      return executable + " crashed with signal " + (status - SIGNALLED);
    }
    return executable + " failed with exit status " + status;
  }

  private void require64Bits() {
    try (Scratch scratch = Scratch.create()) {
      try {
        Files.writeString(scratch.resolve("probe.dl"), WORD_SIZE_PROBE);
      } catch (IOException e) {
        throw OffspanException.io("write in this folder", scratch.path(), e);
      }
      List<String> printed =
          run(scratch.path(), List.of("--no-preprocessor", "probe.dl"), Souffle::explainProbe)
              .lines()
              .toList();
      if (printed.contains("0")) {
        throw new OffspanException(
            executable
                + " has 32-bit numbers, which would truncate addresses; build Soufflé with"
                + " -DSOUFFLE_DOMAIN_64BIT=ON"
                + OR_EMBEDDED);
      }
      if (!printed.contains(Long.toString(1L << 32))) {
        throw new OffspanException(
            executable + " does not answer as Soufflé does; set " + VARIABLE + OR_EMBEDDED);
      }
    }
  }

  private static String explainProbe(String errors) {
    return errors.strip()
        + "\nIt could not run a trivial program. Install a current Soufflé"
        + OR_EMBEDDED
        + ".";
  }
}
