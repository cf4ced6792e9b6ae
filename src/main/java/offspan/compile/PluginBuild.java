package offspan.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.Packages;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;

/** Builds a compiler's plugin, from the sources in the jar into the user's cache, on first use. */
public final class PluginBuild {
  private static final String LIBRARY = "offspan.so";

  /** Stands in place of the library if that cannot be built, so that no compilation tries again. */
  private static final String FAILURE = "errors";

  private static final int OLDEST_LLVM = 16;
  private static final int OLDEST_GCC = 11;

  private static final List<String> OPTIONS =
      List.of(
          "-std=c++17",
          "-O1",
          "-fPIC",
          "-shared",
          "-fno-rtti",
          "-fno-exceptions",
          "-DNDEBUG",
          "-w",
          "-I.",
          "-include",
          "log/oldest_glibc.h",
          "-idirafter",
          "last-resort");

  private final Driver driver;
  private final boolean forGcc;
  private final String folder;
  private final Cache cache = Cache.ofUser();

  private PluginBuild(Driver driver) {
    this.driver = driver;
    this.forGcc = driver.family() == Driver.Family.GCC;
    this.folder = forGcc ? "gcc-plugin" : "llvm-plugin";
  }

  public static Plugin of(Driver driver) {
    return new PluginBuild(driver).plugin(false);
  }

  /** The same, without taking an earlier failure for granted. */
  public static Plugin retrying(Driver driver) {
    return new PluginBuild(driver).plugin(true);
  }

  private Plugin plugin(boolean retrying) {
    if (driver.version() < (forGcc ? OLDEST_GCC : OLDEST_LLVM)) {
      return new Plugin.Lacking(
          "is too old for Offspan's plugin",
          "use gcc %d, or clang or flang %d, or later".formatted(OLDEST_GCC, OLDEST_LLVM));
    }
    Optional<Path> headers = headers();
    if (headers.isEmpty()) {
      Packages wanted = forGcc ? Packages.GCC_HEADERS : Packages.LLVM_HEADERS;
      return new Plugin.Lacking(
          "lacks the headers for Offspan's plugin",
          driver.packageManager().install(driver.version(), wanted));
    }
    NativeSources sources =
        NativeSources.shipped()
            .only(folder, "common", "last-resort", "log/interface.h", "log/oldest_glibc.h");
    String name = "plugin-" + sources.fingerprint(OPTIONS + driver.release() + headers.get());
    if (retrying && Files.exists(cache.root().resolve(name).resolve(FAILURE))) {
      cache.forget(name);
    }
    Optional<Path> built = cache.existing(name);
    if (built.isPresent()) {
      return foundIn(built.get());
    }
    List<Driver> builders = builders();
    if (builders.isEmpty()) {
      return new Plugin.Lacking(
          "needs a C++ compiler to build Offspan's plugin",
          driver.packageManager().install(Packages.GXX));
    }
    return foundIn(cache.folder(name, draft -> build(builders, sources, headers.get(), draft)));
  }

  private static Plugin foundIn(Path built) {
    return Files.exists(built.resolve(FAILURE))
        ? new Plugin.Failed(built.resolve(FAILURE))
        : new Plugin.Built(built.resolve(LIBRARY));
  }

  private Optional<Path> headers() {
    if (!forGcc) {
      return driver
          .home()
          .map(home -> home.resolve("include"))
          .filter(include -> Files.isRegularFile(include.resolve("llvm/Passes/PassBuilder.h")));
    }
    return Optional.of(Path.of(driver.answer("-print-file-name=plugin"), "include").normalize())
        .filter(
            include ->
                include.isAbsolute() && Files.isRegularFile(include.resolve("gcc-plugin.h")));
  }

  /**
   * The system's package of the same g++ is sure to fit. A C++ compiler that came with ours may
   * have headers too new for itself or for this system, so another stands behind it.
   */
  private List<Driver> builders() {
    Optional<Driver> packaged =
        Driver.first(forGcc ? List.of("g++-" + driver.version()) : List.of());
    if (packaged.isPresent()) {
      return List.of(packaged.get());
    }
    String name = forGcc ? "g++" : "clang++";
    Optional<Driver> own =
        driver
            .home()
            .flatMap(
                home ->
                    Driver.first(
                        List.of(
                            home + "/bin/" + name, home + "/bin/" + driver.target() + "-" + name)));
    Optional<Driver> other =
        Stream.of("g++", "/usr/bin/g++", "clang++", "c++")
            .flatMap(each -> Driver.first(List.of(each)).stream())
            .filter(each -> own.filter(it -> it.release().equals(each.release())).isEmpty())
            .findFirst();
    return Stream.concat(own.stream(), other.stream()).toList();
  }

  /** The headers take most of the time, so all files are compiled as one. */
  private void build(List<Driver> builders, NativeSources sources, Path headers, Path draft)
      throws IOException {
    try (Scratch scratch = Scratch.create()) {
      sources.copyTo(scratch.path());
      Files.writeString(
          scratch.resolve("all.cpp"),
          sources.in(folder).stream()
              .map(source -> "#include \"" + source + "\"\n")
              .collect(Collectors.joining()));
      Path library = draft.resolve(LIBRARY);
      List<String> arguments = new ArrayList<>(OPTIONS);
      arguments.addAll(List.of("-I" + headers, "all.cpp", "-o", library.toString()));
      StringBuilder errors = new StringBuilder();
      for (Driver builder : builders) {
        Subprocess.Result result =
            Subprocess.capture(builder.process(arguments).directory(scratch.path().toFile()), "");
        if (result.status() == 0) {
          result = tryOut(library, scratch);
        }
        if (result.status() == 0) {
          return;
        }
        errors.append(result.errors());
      }
      Files.writeString(draft.resolve(FAILURE), errors);
    }
  }

  /** A compiler may have the headers and yet have been built to load no plugin. */
  private Subprocess.Result tryOut(Path library, Scratch scratch) throws IOException {
    Path source = scratch.resolve(driver.family() == Driver.Family.FLANG ? "empty.f90" : "empty.c");
    Files.writeString(source, "");
    String loading = forGcc ? Gcc.loading(library) : Clang.loading(library);
    return Subprocess.capture(
        driver.process(
            List.of(loading, "-S", source.toString(), "-o", scratch.resolve("empty.s").toString())),
        "");
  }
}
