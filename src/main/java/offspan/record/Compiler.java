package offspan.record;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import offspan.OffspanException;
import offspan.Subprocess;
import offspan.record.compile.Driver;
import offspan.record.compile.Instrumentation;
import offspan.record.compile.Libomp;
import offspan.record.compile.Request;
import org.jspecify.annotations.Nullable;

/** A drop-in compiler: it takes a real compiler's arguments, and builds what can be recorded. */
public final class Compiler {
  /** A source language. Of its compilers clang is preferred, because it shows more accesses. */
  public enum Language {
    C("C", "OFFSPAN_CC", "c|i", "clang gcc cc", "clang-19 libomp-19-dev llvm-19"),
    CXX(
        "C++",
        "OFFSPAN_CXX",
        "cc|cp|cxx|cpp|c\\+\\+|C|CPP|ii",
        "clang++ g++ c++",
        "clang-19 libomp-19-dev llvm-19"),
    FORTRAN(
        "Fortran",
        "OFFSPAN_FC",
        "(?i)f|for|ftn|fpp|f90|f95|f03|f08",
        "gfortran",
        "gfortran libomp-19-dev");

    private final String title;
    private final String variable;
    private final String suffixes;
    private final String compilers;
    private final String packages;

    Language(String title, String variable, String suffixes, String compilers, String packages) {
      this.title = title;
      this.variable = variable;
      this.suffixes = suffixes;
      this.compilers = compilers;
      this.packages = packages;
    }

    /** The language that a file's name stands for. */
    public static Optional<Language> ofSource(Path file) {
      return Arrays.stream(values())
          .filter(language -> file.toString().matches("(?s).*\\.(" + language.suffixes + ")"))
          .findFirst();
    }
  }

  private final Driver driver;

  private Compiler(Driver driver) {
    this.driver = driver;
  }

  /** Wraps the chosen compiler, else the one that the environment names, else the best found. */
  public static Compiler find(Language language, @Nullable String chosen) {
    String name = chosen != null ? chosen : System.getenv(language.variable);
    if (name != null && !name.isBlank()) {
      return new Compiler(Driver.named(name));
    }
    String advice = "a " + language.title + " compiler is needed: apt-get install ";
    return Driver.best(List.of(language.compilers.split(" ")))
        .map(Compiler::new)
        .orElseThrow(() -> new OffspanException(advice + language.packages));
  }

  /** Does what the real compiler would, on our standard streams, and returns its exit status. */
  public int run(List<String> arguments) {
    Request request = Request.of(arguments);
    if (request.goal() == Request.Goal.QUESTION) {
      return Subprocess.run(driver.process(arguments));
    }
    Path libomp = Libomp.library(driver);
    List<String> all = new ArrayList<>(request.arguments());
    if (request.goal() == Request.Goal.LINK) {
      // -Xlinker, because paths may hold commas and the user's -x may still be in force.
      linkerOptions(libomp).forEach(option -> all.addAll(List.of("-Xlinker", option)));
    }
    return Instrumentation.run(driver, all);
  }

  private static List<String> linkerOptions(Path libomp) {
    RecorderBuild recorder = RecorderBuild.cached();
    List<String> options = new ArrayList<>();
    recorder.wrapped().forEach(function -> options.add("--wrap=" + function));
    options.add(recorder.hooks().toString());
    // A module's need of the recorder is what marks it as instrumented, so it is never dropped.
    options.addAll(List.of("--push-state", "-Bdynamic", "--no-as-needed"));
    for (Path library : List.of(recorder.library(), libomp)) {
      options.addAll(List.of(library.toString(), "-rpath=" + library.getParent()));
    }
    options.addAll(List.of("--as-needed", "-latomic", "-ldl", "--pop-state"));
    return options;
  }
}
