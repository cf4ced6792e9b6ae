package offspan.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Packages;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;
import offspan.base.text.Terminal;
import org.jspecify.annotations.Nullable;

/** A drop-in compiler: it takes a real compiler's arguments, and builds what can be recorded. */
public final class Compiler {
  /** A source language. Of its compilers clang is preferred, because its code records faster. */
  public enum Language {
    C("C", "OFFSPAN_CC", "c|i", "clang gcc cc"),
    CXX("C++", "OFFSPAN_CXX", "cc|cp|cxx|cpp|c\\+\\+|C|CPP|ii", "clang++ g++ c++"),
    FORTRAN(
        "Fortran", "OFFSPAN_FC", "(?i)f|for|ftn|fpp|f90|f95|f03|f08", "gfortran flang flang-new");

    private final String title;
    private final String variable;
    private final String suffixes;
    private final String compilers;

    Language(String title, String variable, String suffixes, String compilers) {
      this.title = title;
      this.variable = variable;
      this.suffixes = suffixes;
      this.compilers = compilers;
    }

    /** The language that a file's name stands for. */
    public static Optional<Language> ofSource(Path file) {
      return Arrays.stream(values())
          .filter(language -> file.toString().matches("(?s).*\\.(" + language.suffixes + ")"))
          .findFirst();
    }

    public String title() {
      return title;
    }

    /** The compiler that the environment names, and then those on the path, each best first. */
    public Stream<Driver> installed() {
      return Stream.concat(chosen().map(Driver::named).stream(), Driver.all(names()));
    }

    /** The command that installs a compiler for it. */
    public String installation() {
      return this == FORTRAN
          ? Packages.Manager.current().install(Packages.GFORTRAN, Packages.LIBOMP)
          : Packages.Manager.current()
              .install(Packages.CLANG, Packages.LIBOMP, Packages.LLVM_HEADERS);
    }

    private Optional<String> chosen() {
      return Optional.ofNullable(System.getenv(variable)).filter(name -> !name.isBlank());
    }

    private List<String> names() {
      return List.of(compilers.split(" "));
    }
  }

  private final Driver driver;

  public Compiler(Driver driver) {
    this.driver = driver;
  }

  /** Wraps the chosen compiler, else the one that the environment names, else the best found. */
  public static Compiler find(Language language, @Nullable String chosen) {
    return Optional.ofNullable(chosen)
        .filter(name -> !name.isBlank())
        .or(language::chosen)
        .map(Driver::named)
        .or(() -> Driver.best(language.names()))
        .map(Compiler::new)
        .orElseThrow(
            () ->
                new OffspanException(
                    "a " + language.title + " compiler is needed: " + language.installation()));
  }

  /** Does what the real compiler would, on our standard streams, and returns its exit status. */
  public int run(List<String> arguments) {
    Request request = Request.of(arguments);
    if (request.goal() == Request.Goal.QUESTION) {
      return Subprocess.run(driver.process(arguments));
    }
    Path libomp = Libomp.library(driver);
    Plugin plugin = PluginBuild.of(driver);
    plugin.trouble().ifPresent(this::warnOnce);
    return instrument(request, libomp, plugin, Subprocess::run);
  }

  /** What {@link #run} would run. Nothing where it might do more, or otherwise the next time. */
  public Optional<Plan> plan(List<String> arguments) {
    Request request = Request.of(arguments);
    if (request.goal() == Request.Goal.QUESTION) {
      return Optional.empty();
    }
    Path libomp = Libomp.library(driver);
    Plugin plugin = PluginBuild.of(driver);
    return plugin
        .loadable()
        .map(unused -> Plan.of(driver, request.arguments(), additions(request, libomp, plugin)));
  }

  /**
   * The same as {@link #run} with a plugin that is known already, and collecting what the compiler
   * prints.
   */
  public Subprocess.Result capture(List<String> arguments, Plugin plugin) {
    return instrument(
        Request.of(arguments),
        Libomp.library(driver),
        plugin,
        process -> Subprocess.capture(process, ""));
  }

  private <T> T instrument(
      Request request, Path libomp, Plugin plugin, Function<ProcessBuilder, T> runner) {
    if (driver.family() == Driver.Family.FLANG && plugin.trouble().isPresent()) {
      throw new OffspanException(
          driver.title() + " " + plugin.trouble().get() + "; flang has no other instrumentation");
    }
    List<String> all = new ArrayList<>(request.arguments());
    all.addAll(additions(request, libomp, plugin));
    try (Scratch scratch = Scratch.create()) {
      return runner.apply(driver.process(ResponseFiles.shorten(all, scratch)));
    }
  }

  /** The options that follow the user's. */
  private List<String> additions(Request request, Path libomp, Plugin plugin) {
    List<String> added = new ArrayList<>();
    if (request.goal() == Request.Goal.LINK) {
      added.addAll(Linking.options(driver, libomp, request.arguments()));
    }
    added.addAll(Instrumentation.options(driver, plugin, request.arguments()));
    return added;
  }

  private void warnOnce(String trouble) {
    String notice =
        "offspan: warning: %s %s. Until then some accesses go unseen, and reports say in which files"
            .formatted(driver.title(), trouble);
    if (driver.family() != Driver.Family.FLANG) {
      Cache.ofUser()
          .folder(
              "notice-" + Integer.toHexString(notice.hashCode()),
              unused -> System.err.println(Terminal.printable(notice)));
    }
  }
}
