package offspan.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import offspan.base.OffspanException;

/**
 * A compiler's command line, without the options that would hide accesses or their source lines.
 *
 * @param goal how far the compiler is asked to go
 */
public record Request(List<String> arguments, Goal goal) {

  /** What a command line asks for. */
  public enum Goal {
    /** There is no input, as in {@code --version}. */
    QUESTION,
    /** Anything short of a program or a shared library. */
    COMPILE,
    LINK
  }

  private static final Set<String> STOPS_EARLY =
      Set.of("-c", "-S", "-E", "-M", "-MM", "-r", "-fsyntax-only", "--precompile", "--analyze");

  /** Options whose value is the next argument, which is thus neither an input nor an option. */
  private static final Pattern TAKES_VALUE =
      Pattern.compile(
          "-[ABDIJLTUeouxz]|-M[FJQT]|-X(assembler|clang|preprocessor)|-mllvm|-target|-arch"
              + "|-i(nclude|nclude-pch|macros|system|quote|dirafter|sysroot|prefix|withprefix)"
              + "|--(param|sysroot|output|include|language|config)|-dump(base|dir)|-aux-info"
              + "|-fintrinsic-modules-path");

  private static final Pattern DROPPED =
      Pattern.compile(
          String.join(
              "|",
              // We choose the OpenMP runtime, and everything runs on the host.
              "-f(no-)?openmp(=.*)?|-fopenmp-targets=.*|--offload-arch=.*|-foffload=.*",
              "-l(gomp|omp|iomp5|tsan)|(.*/)?lib(gomp|omp|iomp5|tsan)\\.(a|so[.0-9]*)",
              "-ftree-parallelize-loops=.*|-static-libtsan|-(static|shared)-libsan",
              // Code generated while linking would bypass the instrumentation.
              "-flto(=.*)?|-fwhole-program-vtables|-f(no-)?fat-lto-objects",
              // Reports need the program's own debug information, with paths that can be opened.
              "-s|-g(gdb)?[01]|-gmlt|-gline-(tables|directives)-only|-gsplit-dwarf.*|-gtoggle",
              "-gno-column-info|-fdebug-prefix-map=.*|-f(debug|file)-compilation-dir=.*"));

  private static final Pattern DROPPED_FOR_LINKER =
      Pattern.compile("-[sS]|--strip-(all|debug)|--icf=.*|-l(gomp|omp|iomp5)");

  private static final Pattern RIVAL_SANITIZER = Pattern.compile("(hw)?address|memory|leak");

  /** Reads the arguments of a compiler, response files included. */
  public static Request of(List<String> given) {
    List<String> kept = new ArrayList<>();
    boolean hasInput = false;
    boolean links = true;
    for (Iterator<String> rest = ResponseFiles.expand(given).iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      if (TAKES_VALUE.matcher(argument).matches() && rest.hasNext()) {
        kept.addAll(List.of(argument, rest.next()));
      } else if (argument.equals("-Xlinker") && rest.hasNext()) {
        String option = rest.next();
        if (!DROPPED_FOR_LINKER.matcher(option).matches()) {
          kept.addAll(List.of(argument, option));
        }
      } else {
        String word = argument.equals("-l") && rest.hasNext() ? "-l" + rest.next() : argument;
        hasInput |= !word.startsWith("-") || word.equals("-") || word.matches("-(l|Wl,).+");
        links &= !STOPS_EARLY.contains(word);
        adapt(word).ifPresent(kept::add);
      }
    }
    if (hasInput && links && (kept.contains("-static") || kept.contains("-static-pie"))) {
      throw new OffspanException(
          "cannot link with -static: the recorder and libomp are shared libraries."
              + " Remove the option; static libraries of your own are fine");
    }
    return new Request(kept, !hasInput ? Goal.QUESTION : links ? Goal.LINK : Goal.COMPILE);
  }

  private static Optional<String> adapt(String argument) {
    if (DROPPED.matcher(argument).matches()) {
      return Optional.empty();
    } else if (argument.startsWith("-Wl,")) {
      return without(DROPPED_FOR_LINKER, "-Wl,", argument);
    } else if (argument.startsWith("-fsanitize=")) {
      if (RIVAL_SANITIZER.matcher(argument).find()) {
        throw new OffspanException(
            argument + " cannot be combined with Offspan's instrumentation: remove the option");
      }
      return without(Pattern.compile("thread"), "-fsanitize=", argument);
    } else if (argument.startsWith("-fno-sanitize=")) {
      return without(Pattern.compile("thread|all"), "-fno-sanitize=", argument);
    }
    return Optional.of(argument.replaceFirst("^-ffile-prefix-map=", "-fmacro-prefix-map="));
  }

  /** Takes items out of an option that holds a list, and drops the option if none is left. */
  private static Optional<String> without(Pattern unwanted, String prefix, String option) {
    List<String> items =
        Arrays.stream(option.substring(prefix.length()).split(",", -1))
            .filter(unwanted.asMatchPredicate().negate())
            .toList();
    return items.isEmpty() ? Optional.empty() : Optional.of(prefix + String.join(",", items));
  }
}
