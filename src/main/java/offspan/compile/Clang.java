package offspan.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The options with which clang and flang instrument. */
final class Clang {
  /**
   * The sanitizer also makes the front end say which functions opt out, and which stores are of
   * virtual tables.
   */
  private static final List<String> FRONT_END =
      List.of(
          "-fopenmp=libomp",
          "-fsanitize=thread",
          "-fno-sanitize-link-runtime",
          "-Qunused-arguments",
          // Otherwise only the file with a class's constructor describes the fields that reports
          // name.
          "-fstandalone-debug",
          // A loop that still calls the recorder is not vectorised, whatever its directive says.
          "-Wno-pass-failed");

  /** The plugin knows sections and the compiler's own variables by their names. */
  private static final String KEEP_NAMES = "-fno-discard-value-names";

  /** The sanitizer sees no vector wider than 16 bytes. */
  private static final List<String> WITHOUT_PLUGIN =
      List.of("-fno-vectorize", "-fno-slp-vectorize");

  private Clang() {}

  static List<String> options(Optional<Path> plugin) {
    List<String> options = new ArrayList<>(FRONT_END);
    options.addAll(plugin.map(file -> List.of(loading(file), KEEP_NAMES)).orElse(WITHOUT_PLUGIN));
    return options;
  }

  static List<String> flangOptions(Path plugin) {
    return List.of("-fopenmp", loading(plugin));
  }

  /** Options that give each object file a local symbol of this name. */
  static List<String> defining(String symbol) {
    String header = "#ifndef __ASSEMBLER__\n__asm__(\".set %s, 0\");\n#endif\n".formatted(symbol);
    Path folder =
        Cache.ofUser()
            .folder(symbol, draft -> Files.writeString(draft.resolve("symbol.h"), header));
    return List.of("-include", folder.resolve("symbol.h").toString());
  }

  static String loading(Path plugin) {
    return "-fpass-plugin=" + plugin;
  }
}
