package offspan.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import offspan.trace.Unchecked;

/** The options with which a compiler makes code that reports every access to the recorder. */
final class Instrumentation {
  private static final List<String> OPTIONS =
      List.of("-g", "-D__OFFSPAN__", "-fno-omit-frame-pointer");

  /** The plugins mark these themselves, so the compiler may expand them. */
  private static final List<String> COPIES = List.of("memcpy", "memmove", "memset");

  private Instrumentation() {}

  /** They are to follow the user's {@code arguments}, which they overrule. */
  static List<String> options(Driver driver, Plugin plugin, List<String> arguments) {
    boolean fortran =
        driver.family() == Driver.Family.FLANG
            || arguments.stream().anyMatch(Instrumentation::isFortran);
    Optional<Path> library = plugin.loadable();
    List<String> all = new ArrayList<>(OPTIONS);
    if (driver.family() != Driver.Family.FLANG) {
      all.addAll(headers(library.isPresent(), fortran));
    }
    NativeSources.shipped().keptAsCalls().stream()
        .filter(name -> !fortran && !COPIES.contains(name))
        .forEach(name -> all.add("-fno-builtin-" + name));
    all.addAll(
        switch (driver.family()) {
          case CLANG -> Clang.options(library);
          case FLANG -> Clang.flangOptions(library.orElseThrow());
          case GCC -> Gcc.options(driver, library, fortran);
        });
    if (plugin instanceof Plugin.Failed && !arguments.contains("-E")) {
      String symbol = Unchecked.symbolOfUnsupported(driver.shortName());
      all.addAll(
          driver.family() == Driver.Family.GCC ? Gcc.defining(symbol) : Clang.defining(symbol));
    }
    return all;
  }

  /** Ours come last, but for those that stand in front of a library's own. */
  private static List<String> headers(boolean withPlugin, boolean fortran) {
    NativeSources headers = NativeSources.shipped().only("headers");
    Path root =
        Cache.ofUser()
            .folder("headers-" + headers.fingerprint(""), headers::copyTo)
            .resolve("headers");
    List<String> options = new ArrayList<>(List.of("-idirafter", root.resolve("own").toString()));
    if (!fortran) {
      options.addAll(List.of("-isystem", root.resolve("libc").toString()));
    }
    if (!fortran && withPlugin) {
      options.addAll(List.of("-isystem", root.resolve("libstdc++").toString()));
    }
    return options;
  }

  /** Whether this names a Fortran source or, after {@code -x}, the language. */
  private static boolean isFortran(String argument) {
    return argument.matches("(?i)[^-].*\\.f(or|tn|pp|\\d\\d)?|(-x)?f(77|95)(-cpp-input)?");
  }
}
