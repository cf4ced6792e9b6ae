package offspan.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;
import offspan.base.text.Terminal;

/** A compiler's plugin, built from the sources in the jar into the user's cache on first use. */
final class Plugin {
  private static final String LIBRARY = "offspan.so";

  /** Stands in place of the library if that cannot be built, so that nobody tries again. */
  private static final String FAILURE = "errors";

  private static final int OLDEST_LLVM = 16;
  private static final int OLDEST_GCC = 12;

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
          "-I.");

  private final Driver driver;
  private final NativeSources sources;
  private final boolean forGcc;

  private Plugin(Driver driver, NativeSources sources) {
    this.driver = driver;
    this.sources = sources;
    this.forGcc = driver.family() == Driver.Family.GCC;
  }

  /** The library to load. If there can be none, says why, the first time that it is asked. */
  static Optional<Path> of(Driver driver, NativeSources sources) {
    return new Plugin(driver, sources).library();
  }

  private Optional<Path> library() {
    if (driver.version() < (forGcc ? OLDEST_GCC : OLDEST_LLVM)) {
      return doWithout(
          "is too old for Offspan's plugin: use gcc %d, or clang or flang %d, or later"
              .formatted(OLDEST_GCC, OLDEST_LLVM));
    }
    Optional<Path> headers = headers();
    if (headers.isEmpty()) {
      return doWithout("lacks the headers for Offspan's plugin: apt-get install " + packages());
    }
    String name = "plugin-" + sources.fingerprint(OPTIONS + driver.release() + headers.get());
    Path folder = Cache.ofUser().root().resolve(name);
    if (!Files.isDirectory(folder)) {
      Optional<Driver> builder = builder();
      if (builder.isEmpty()) {
        return doWithout("needs a C++ compiler to build Offspan's plugin: apt-get install g++");
      }
      Cache.ofUser().folder(name, draft -> build(builder.get(), headers.get(), draft));
    }
    return Files.exists(folder.resolve(FAILURE))
        ? doWithout(
            "cannot use Offspan's plugin: see %s, and delete that folder to try again"
                .formatted(folder.resolve(FAILURE)))
        : Optional.of(folder.resolve(LIBRARY));
  }

  private Optional<Path> headers() {
    if (!forGcc) {
      return driver
          .home()
          .map(home -> home.resolve("include"))
          .filter(folder -> Files.isRegularFile(folder.resolve("llvm/Passes/PassBuilder.h")));
    }
    String answer =
        Subprocess.capture(driver.process(List.of("-print-file-name=plugin")), "").output().strip();
    return Optional.of(Path.of(answer, "include"))
        .filter(
            folder -> folder.isAbsolute() && Files.isRegularFile(folder.resolve("gcc-plugin.h")));
  }

  private String packages() {
    return (forGcc ? "gcc-%d-plugin-dev" : "llvm-%d-dev").formatted(driver.version());
  }

  /** The C++ compiler of the same release, if there is one. */
  private Optional<Driver> builder() {
    String own =
        driver
            .home()
            .map(home -> home.resolve("bin/clang++").toString())
            .orElse("g++-" + driver.version());
    return Driver.first(List.of(own, "g++", "clang++", "c++"));
  }

  /** The headers take most of the time, so all files are compiled as one. */
  private void build(Driver builder, Path headers, Path draft) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      sources.copyTo(scratch.path());
      Files.writeString(
          scratch.resolve("all.cpp"),
          sources.in(forGcc ? "gcc-plugin" : "llvm-plugin").stream()
              .map(source -> "#include \"" + source + "\"\n")
              .collect(Collectors.joining()));
      Path library = draft.resolve(LIBRARY);
      List<String> arguments = new ArrayList<>(OPTIONS);
      arguments.addAll(List.of("-I" + headers, "all.cpp", "-o", library.toString()));
      Subprocess.Result result =
          Subprocess.capture(builder.process(arguments).directory(scratch.path().toFile()), "");
      if (result.status() == 0) {
        result = tryOut(library, scratch);
      }
      if (result.status() != 0) {
        Files.writeString(draft.resolve(FAILURE), result.errors());
      }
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

  private Optional<Path> doWithout(String reason) {
    String problem = driver.release().replaceFirst(" *\\(.*", "") + " " + reason;
    if (driver.family() == Driver.Family.FLANG) {
      throw new OffspanException(problem + "; flang has no other instrumentation");
    }
    String notice =
        "offspan: warning: "
            + problem
            + ". Until then some accesses go unseen, and reports say in which files";
    Cache.ofUser()
        .folder(
            "notice-" + Integer.toHexString(problem.hashCode()),
            unused -> System.err.println(Terminal.printable(notice)));
    return Optional.empty();
  }
}
