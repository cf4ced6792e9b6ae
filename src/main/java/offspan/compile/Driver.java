package offspan.compile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Packages;
import offspan.base.process.Subprocess;

/**
 * A real compiler, as it describes itself. Its name says nothing: {@code mpicc} may be either kind.
 *
 * @param command the program and any arguments that come with it, as in {@code ccache gcc}
 * @param target the triple of the machine that it compiles for
 * @param home the folder that it is installed in, above its {@code bin}
 * @param hasSysroot whether it may have a copy of the C library of its own to link against
 * @param release the line in which it gives its version, with any vendor's additions
 */
public record Driver(
    List<String> command,
    Family family,
    int version,
    String target,
    Optional<Path> home,
    boolean hasSysroot,
    String release) {

  /** The kinds of compiler that can be instrumented. */
  public enum Family {
    CLANG,
    FLANG,
    GCC
  }

  /** Set for every compiler that we start, so that we notice if it leads back to ourselves. */
  private static final String NESTED = "OFFSPAN_COMPILING";

  private static final Pattern VERSION =
      Pattern.compile("(?m)^.*?(clang|flang|^gcc)(?:-new)? version (\\d+).*");
  private static final Pattern PLAIN_NAME =
      Pattern.compile("clang(\\+\\+)?|flang(-new)?|gcc|g\\+\\+|gfortran");
  private static final Pattern TARGET = Pattern.compile("(?m)^Target: (\\S+)");
  private static final Pattern INSTALLED = Pattern.compile("(?m)^InstalledDir: (.+)$");

  private static final Pattern GCC_INSTALLED =
      Pattern.compile("(?m)^COLLECT_LTO_WRAPPER=(.+)/lib\\w*/gcc/[^/]+/[^/]+/lto-wrapper$");

  /** The compiler that the user named, by a path, a name, or a command of several words. */
  public static Driver named(String chosen) {
    refuseNesting();
    List<String> command =
        Subprocess.find(chosen).isPresent() ? List.of(chosen) : List.of(chosen.trim().split(" +"));
    if (Subprocess.find(chosen).isEmpty() && PLAIN_NAME.matcher(chosen).matches()) {
      // Debian's packages of one release install only names that end in its number.
      Optional<Driver> numbered =
          best(chosen.equals("flang") ? List.of("flang", "flang-new") : List.of(chosen));
      if (numbered.isPresent()) {
        return numbered.get();
      }
    }
    if (Subprocess.find(command.get(0)).isEmpty()) {
      throw new OffspanException(chosen + ": no such compiler" + installation(command.get(0)));
    }
    return ask(command)
        .orElseThrow(
            () ->
                new OffspanException(
                    chosen
                        + ": this does not answer -v as clang, flang, gcc or gfortran does;"
                        + " choose one of those, and not a wrapper of Offspan's"));
  }

  /** The first that works of the compilers with these names, each with or without a version. */
  public static Optional<Driver> best(List<String> names) {
    refuseNesting();
    Optional<Driver> lacking = Optional.empty();
    for (Path program : installed(names)) {
      Optional<Driver> driver = ask(List.of(program.toString()));
      if (driver.filter(Libomp::suits).isPresent()) {
        return driver;
      }
      lacking = lacking.or(() -> driver);
    }
    return lacking;
  }

  /** All compilers with these names, in the order in which {@link #best} tries them. */
  static Stream<Driver> all(List<String> names) {
    return installed(names).stream().flatMap(program -> ask(List.of(program.toString())).stream());
  }

  /** The first of these programs that is a compiler. */
  static Optional<Driver> first(List<String> names) {
    return names.stream()
        .filter(name -> Subprocess.find(name).isPresent())
        .flatMap(name -> ask(List.of(name)).stream())
        .findFirst();
  }

  /** Its name and version, as in "gcc version 12.2.0". */
  public String title() {
    return release.replaceFirst(" *\\(.*", "");
  }

  /** Its family and major release, as in "gcc 12". */
  String shortName() {
    return family.name().toLowerCase(Locale.ROOT) + " " + version;
  }

  Packages.Manager packageManager() {
    return Packages.Manager.of(home);
  }

  /** What it prints for an option such as {@code -print-file-name}. */
  String answer(String question) {
    return Subprocess.capture(process(List.of(question)), "").output().strip();
  }

  /** Prepares to run the compiler on our own standard streams. */
  public ProcessBuilder process(List<String> arguments) {
    return process(command, arguments).inheritIO();
  }

  private static ProcessBuilder process(List<String> command, List<String> arguments) {
    ProcessBuilder process = new ProcessBuilder(new ArrayList<>(command));
    process.command().addAll(arguments);
    process.environment().put(NESTED, "1");
    return process;
  }

  private static Optional<Driver> ask(List<String> command) {
    ProcessBuilder process = process(command, List.of("-v"));
    process.environment().put("LC_ALL", "C");
    String answer = Subprocess.capture(process, "").errors();
    Matcher version = VERSION.matcher(answer);
    if (!version.find()) {
      return Optional.empty();
    }
    int major = Integer.parseInt(version.group(2));
    return Optional.of(
        new Driver(
            command,
            Family.valueOf(version.group(1).toUpperCase(Locale.ROOT)),
            major,
            field(TARGET, answer).orElse(""),
            field(INSTALLED, answer)
                .map(folder -> homeOf(Path.of(folder), major))
                .or(() -> field(GCC_INSTALLED, answer).map(folder -> Path.of(folder).normalize())),
            answer.contains("-sysroot") || answer.contains("Configuration file:"),
            version.group()));
  }

  /** Before release 19, clang names the folder of the link through which it was started. */
  private static Path homeOf(Path programs, int version) {
    Path parent = programs.resolve("..").normalize();
    Path own = parent.resolve("lib/llvm-" + version);
    return Files.isDirectory(own) ? own : parent;
  }

  private static Optional<String> field(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).findFirst();
  }

  private static List<Path> installed(List<String> names) {
    return names.stream().flatMap(name -> Subprocess.findAll(name).stream()).toList();
  }

  private static String installation(String name) {
    Matcher known = Pattern.compile("(" + PLAIN_NAME + ")(-(?<version>\\d{1,4}))?").matcher(name);
    if (!known.matches()) {
      return "";
    }
    Packages.Manager manager = Packages.Manager.current();
    String version = known.group("version");
    if (name.startsWith("g")) {
      Packages own =
          name.startsWith("gcc")
              ? Packages.GCC
              : name.startsWith("g++") ? Packages.GXX : Packages.GFORTRAN;
      return ": " + manager.installRelease(own, Optional.ofNullable(version));
    }
    return ": "
        + manager.install(
            version == null ? Packages.ADVISED_LLVM : Integer.parseInt(version),
            name.startsWith("clang") ? Packages.CLANG : Packages.FLANG,
            Packages.LIBOMP);
  }

  private static void refuseNesting() {
    if (System.getenv(NESTED) != null) {
      throw new OffspanException("the real compiler leads back to Offspan's own wrapper");
    }
  }
}
