package offspan.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import offspan.base.Llvm;
import offspan.base.OffspanException;
import offspan.base.process.Subprocess;
import org.jspecify.annotations.Nullable;

/** A drop-in compiler: it takes a real compiler's arguments, and builds what can be recorded. */
public final class Compiler {
  /** A source language. Of its compilers clang is preferred, because its code records faster. */
  public enum Language {
    C("C", "OFFSPAN_CC", "c|i", "clang gcc cc", "clang-N libomp-N-dev llvm-N-dev"),
    CXX(
        "C++",
        "OFFSPAN_CXX",
        "cc|cp|cxx|cpp|c\\+\\+|C|CPP|ii",
        "clang++ g++ c++",
        "clang-N libomp-N-dev llvm-N-dev"),
    FORTRAN(
        "Fortran",
        "OFFSPAN_FC",
        "(?i)f|for|ftn|fpp|f90|f95|f03|f08",
        "gfortran flang flang-new",
        "gfortran libomp-N-dev");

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
      this.packages = packages.replace("N", Integer.toString(Llvm.ADVISED));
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
      linkerOptions(libomp).forEach(option -> all.addAll(forLinker(option)));
    }
    return Instrumentation.run(driver, all);
  }

  /** Paths may hold commas, and the user's -x may still be in force. But flang lacks -Xlinker. */
  private List<String> forLinker(String option) {
    if (driver.family() != Driver.Family.FLANG) {
      return List.of("-Xlinker", option);
    } else if (option.contains(",")) {
      throw new OffspanException(option + ": flang cannot link a file with a comma in its path");
    }
    return List.of("-Wl," + option);
  }

  private List<String> linkerOptions(Path libomp) {
    RecorderBuild recorder = RecorderBuild.cached();
    List<String> options = new ArrayList<>();
    List<String> wrapped = recorder.wrapped();
    wrapped.forEach(function -> options.add("--wrap=" + function));
    if (driver.family() != Driver.Family.GCC) {
      options.add("--wrap=__tsan_func_entry");
    }
    // The driver adds static libraries after the hooks, such as flang's and those for coverage, and
    // their calls of the C library are wrapped too.
    wrapped.stream()
        .filter(function -> function.matches("(?!omp_)[a-z]\\w*"))
        .forEach(function -> options.add("-u__wrap_" + function));
    options.add(recorder.hooks().toString());
    // A module's need of the recorder is what marks it as instrumented, so it is never dropped.
    options.addAll(List.of("--push-state", "-Bdynamic", "--no-as-needed"));
    for (Path library : List.of(recorder.library(), libomp)) {
      options.addAll(List.of(library.toString(), "-rpath=" + library.getParent()));
    }
    // The driver asks for -lomp too, which it does not find if the library is of another release.
    options.add("-L" + libomp.getParent());
    options.addAll(List.of("--as-needed", "-latomic", "-ldl", "-lm", "--pop-state"));
    return options;
  }
}
