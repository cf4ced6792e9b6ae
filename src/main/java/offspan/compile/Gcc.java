package offspan.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The options with which gcc, g++ and gfortran instrument. */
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

  /** These would give two accesses, on different lines, one call of the recorder. */
  private static final List<String> CALLS_STAY_APART =
      List.of("-fno-crossjumping", "-fno-ipa-icf", "-fno-tree-tail-merge");

  /** This analysis takes a function whose only effects are markers for one that has none. */
  private static final String MARKERS_STAY = "-fno-ipa-modref";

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
          // These would move accesses to other lines.
          "-fno-code-hoisting",
          "-fno-ipa-sra",
          "-fno-tree-pre",
          "-fno-tree-sink");

  private Gcc() {}

  static List<String> options(Driver driver, Optional<Path> plugin, boolean fortran) {
    List<String> options = new ArrayList<>(List.of("-specs=" + specs(), "-pthread"));
    options.addAll(CALLS_STAY_APART);
    options.addAll(
        plugin
            .map(file -> List.of(loading(file), MARKERS_STAY))
            .orElseGet(() -> withoutPlugin(driver, fortran)));
    if (!fortran && driver.version() >= 11) {
      options.add("-Wno-tsan"); // It warns of fences, which the recorder does handle.
    }
    return options;
  }

  /** Options that give each object file a local symbol of this name. */
  static List<String> defining(String symbol) {
    return List.of("-Wa,--defsym," + symbol + "=0");
  }

  static String loading(Path plugin) {
    return "-fplugin=" + plugin;
  }

  private static List<String> withoutPlugin(Driver driver, boolean fortran) {
    List<String> options = new ArrayList<>(ACCESSES_STAY_PUT);
    if (driver.version() >= 10) {
      options.add("-fno-allow-store-data-races");
    }
    if (driver.target().startsWith("x86_64")) {
      options.add("-mstringop-strategy=libcall");
    }
    if (!fortran) {
      options.addAll(COPIES_STAY_CALLS);
    }
    return options;
  }

  private static Path specs() {
    return Cache.ofUser()
        .folder(
            "specs-" + Integer.toHexString(SPECS.hashCode()),
            draft -> Files.writeString(draft.resolve("specs"), SPECS))
        .resolve("specs");
  }
}
