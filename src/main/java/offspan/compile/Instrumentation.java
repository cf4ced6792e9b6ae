package offspan.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import offspan.base.Resources;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;

/** Runs a compiler so that the code it generates reports every access to the recorder. */
public final class Instrumentation {
  private static final List<String> OPTIONS =
      List.of(
          "-g",
          "-D__OFFSPAN__",
          "-fno-omit-frame-pointer",
          // Fortified copies go to functions that the recorder does not wrap.
          "-U_FORTIFY_SOURCE");

  /** The plugins mark these themselves, so the compiler may expand them. */
  private static final List<String> COPIES = List.of("memcpy", "memmove", "memset");

  private Instrumentation() {}

  /** Returns the compiler's exit status. Our options come last, where they overrule the user's. */
  public static int run(Driver driver, List<String> arguments) {
    NativeSources sources = NativeSources.shipped();
    Optional<Path> plugin = Plugin.of(driver, sources);
    boolean fortran =
        driver.family() == Driver.Family.FLANG
            || arguments.stream().anyMatch(Instrumentation::isFortran);
    List<String> all = new ArrayList<>(arguments);
    all.addAll(OPTIONS);
    if (driver.family() != Driver.Family.FLANG) {
      all.addAll(List.of("-idirafter", folderWith("include/", "offspan.h").toString()));
    }
    if (plugin.isPresent() && !fortran) {
      all.addAll(List.of("-isystem", folderWith("c/libstdc++/", "bits/c++config.h").toString()));
    }
    sources.keptAsCalls().stream()
        .filter(name -> !fortran && !COPIES.contains(name))
        .forEach(name -> all.add("-fno-builtin-" + name));
    try (Scratch scratch = Scratch.create()) {
      all.addAll(
          switch (driver.family()) {
            case CLANG -> Clang.options(plugin);
            case FLANG -> Clang.flangOptions(plugin.orElseThrow());
            case GCC -> Gcc.options(driver, plugin, fortran, scratch);
          });
      return Subprocess.run(driver.process(ResponseFiles.shorten(all, scratch)));
    }
  }

  /** Whether this names a Fortran source or, after {@code -x}, the language. */
  private static boolean isFortran(String argument) {
    return argument.matches("(?i)[^-].*\\.f(or|tn|pp|\\d\\d)?|(-x)?f(77|95)(-cpp-input)?");
  }

  /** A folder that holds one of our headers under this name. */
  private static Path folderWith(String source, String name) {
    String header = Resources.text(source + name);
    return Cache.ofUser()
        .folder(
            "include-" + Integer.toHexString(header.hashCode()),
            draft -> {
              Files.createDirectories(draft.resolve(name).getParent());
              Files.writeString(draft.resolve(name), header);
            });
  }
}
