package offspan.trace;

/**
 * A place in the program where Offspan knows that it did not look for some races.
 *
 * @param cause a short name for its kind, such as {@code no_plugin}
 * @param what the accesses or pairs that were left out, as a phrase
 * @param file a source file, or failing that a module; empty if it is the whole program
 * @param line a line in that file, or 0 for all of it
 */
public record Unchecked(String cause, String what, String file, int line) {
  /** A file whose code ran with only the calls of its compiler's thread sanitizer. */
  public static Unchecked withoutPlugin(String file) {
    return new Unchecked(
        "no_plugin",
        "iterations on one thread against each other, and accesses that only Offspan's compiler plugin sees, such as struct arguments and floating-point atomics",
        file,
        0);
  }
}
