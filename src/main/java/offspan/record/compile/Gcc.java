package offspan.record.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import offspan.OffspanException;
import offspan.Scratch;
import offspan.Subprocess;

/** Instruments with gcc, g++ or gfortran, in one call. */
final class Gcc {
  /**
   * Options for the compiler proper, which the driver must not see: it would link libgomp and
   * libtsan.
   */
  private static final String SPECS =
      """
      *cc1:
      + -fopenmp -fsanitize=thread

      """;

  /** The sanitizer does not see into copies that are expanded in line. */
  private static final List<String> COPIES_STAY_CALLS =
      List.of("-fno-builtin-memcpy", "-fno-builtin-memmove", "-fno-builtin-memset");

  private static final List<String> ACCESSES_STAY_PUT =
      List.of(
          // Named one by one, which also overrules `omp simd`.
          "-fno-tree-loop-vectorize",
          "-fno-tree-slp-vectorize",
          "-fno-tree-loop-distribute-patterns",
          // These would add accesses that the source does not make.
          "-fno-hoist-adjacent-loads",
          "-fno-tree-cselim",
          "-fno-tree-loop-if-convert",
          "-fno-tree-loop-im",
          // These would move accesses to other lines, or give two of them one instruction.
          "-fno-code-hoisting",
          "-fno-crossjumping",
          "-fno-ipa-icf",
          "-fno-ipa-sra",
          "-fno-tree-pre",
          "-fno-tree-sink",
          "-fno-tree-tail-merge");

  private Gcc() {}

  static int run(Driver driver, List<String> arguments, Scratch scratch) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(List.of("-specs=" + specs(scratch), "-pthread"));
    all.addAll(ACCESSES_STAY_PUT);
    if (driver.version() >= 10) {
      all.add("-fno-allow-store-data-races");
    }
    if (driver.target().startsWith("x86_64")) {
      all.add("-mstringop-strategy=libcall");
    }
    if (arguments.stream().noneMatch(Gcc::isFortran)) {
      all.addAll(COPIES_STAY_CALLS);
      if (driver.version() >= 11) {
        all.add("-Wno-tsan"); // It warns of fences, which the recorder does handle.
      }
    }
    return Subprocess.run(driver.process(ResponseFiles.shorten(all, scratch)));
  }

  /** Whether this names a Fortran source or, after {@code -x}, the language. */
  private static boolean isFortran(String argument) {
    return argument.matches("(?i)[^-].*\\.f(or|tn|pp|\\d\\d)?|(-x)?f(77|95)(-cpp-input)?");
  }

  private static Path specs(Scratch scratch) {
    try {
      return Files.writeString(scratch.resolve("specs"), SPECS);
    } catch (IOException e) {
      throw OffspanException.io("write in this folder", scratch.path(), e);
    }
  }
}
