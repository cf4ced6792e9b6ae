package offspan.trace;

import java.util.Optional;

/**
 * A place in the program where Offspan knows that it did not look for some races.
 *
 * @param cause a short name for its kind, such as {@code no_plugin}
 * @param what the accesses or pairs that were left out, as a phrase
 * @param file a source file, or failing that a module; empty if it is the whole program
 * @param line a line in that file, or 0 for all of it
 */
public record Unchecked(String cause, String what, String file, int line) {
  private static final String UNSUPPORTED = "unsupported_compiler";
  private static final String UNSUPPORTED_SYMBOL = "__offspan_unsupported_";

  /** The symbol that marks the code of a compiler whose plugin failed, such as "gcc 12". */
  public static String symbolOfUnsupported(String compiler) {
    return UNSUPPORTED_SYMBOL + compiler.replace(' ', '_');
  }

  /** What such a compiler costs, if the symbol is one of those. */
  public static Optional<Unchecked> ofSymbol(String symbol) {
    if (!symbol.startsWith(UNSUPPORTED_SYMBOL)) {
      return Optional.empty();
    }
    String compiler = symbol.substring(UNSUPPORTED_SYMBOL.length()).replace('_', ' ');
    String what =
        "iterations that one thread ran, SIMD lanes and some kinds of access, since the compiler %s is not supported"
            .formatted(compiler);
    return Optional.of(new Unchecked(UNSUPPORTED, what, "", 0));
  }

  public boolean isOfUnsupportedCompiler() {
    return cause.equals(UNSUPPORTED);
  }

  /** A file whose code ran with only the calls of its compiler's thread sanitizer. */
  public static Unchecked withoutPlugin(String file) {
    return new Unchecked(
        "no_plugin",
        "iterations on one thread against each other, and accesses that only Offspan's compiler plugin sees, such as struct arguments and floating-point atomics",
        file,
        0);
  }
}
