package offspan.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import offspan.base.Packages;
import offspan.base.process.Subprocess;
import offspan.base.text.Terminal;
import offspan.compile.Compiler.Language;
import offspan.compile.Driver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = "Try each compiler on a racy program, and say what is missing.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Each compiler that was tried works, and nothing is missing for it.",
      "1:Something is missing, or does not work.",
      "2:Could not try."
    })
final class DoctorCommand implements Callable<Integer> {
  private static final int SOMETHING_MISSING = 1;
  private static final Pattern FORTRAN = Pattern.compile("fort|flang|f77|f90|ftn|fc\\b");
  private static final Pattern CXX = Pattern.compile("\\+\\+|cxx|CC");

  /** Programs that a recording uses, of which one is enough, and what is lost without them. */
  private record Tool(List<String> names, String loss, Packages packages) {}

  private static final List<Tool> TOOLS =
      List.of(
          new Tool(
              List.of("llvm-symbolizer", "addr2line"),
              "races are shown by address",
              Packages.LLVM_TOOLS),
          new Tool(
              List.of("llvm-dwarfdump"),
              "local variables, elements and fields have no names",
              Packages.LLVM_TOOLS),
          new Tool(List.of("nm"), "global variables have no names", Packages.BINUTILS));

  @Spec private CommandSpec command;
  @Mixin MemoryOption memory;

  @Option(names = "--cc", paramLabel = "COMPILER", description = "Try only this compiler.")
  private @Nullable String compiler;

  private int tried;
  private int working;

  @Override
  public Integer call() {
    Optional<Driver> chosen = Optional.ofNullable(compiler).map(Driver::named);
    long lackingTools = TOOLS.stream().filter(tool -> !examine(tool)).count();
    if (chosen.isPresent()) {
      examine(chosen.get(), languageOf(chosen.get()));
    } else {
      List.of(Language.values()).forEach(this::examineAll);
    }
    print("");
    print("Compilers that work in full: " + working + " of " + tried + ".");
    return tried > 0 && working == tried && lackingTools == 0
        ? ExitStatus.CLEAN
        : SOMETHING_MISSING;
  }

  private boolean examine(Tool tool) {
    Optional<String> found =
        tool.names().stream()
            .flatMap(name -> Subprocess.findTool(name).stream())
            .map(Object::toString)
            .findFirst();
    String names = String.join(" or ", tool.names());
    print(
        found
            .map(path -> "works:   " + path)
            .orElseGet(
                () ->
                    "missing: %s, so %s: %s"
                        .formatted(
                            names,
                            tool.loss(),
                            Packages.Manager.current().install(tool.packages()))));
    return found.isPresent();
  }

  /** One compiler often has several names. */
  private void examineAll(Language language) {
    Set<List<Object>> seen = new HashSet<>();
    language
        .installed()
        .filter(driver -> seen.add(List.of(driver.release(), driver.home())))
        .forEach(driver -> examine(driver, language));
    if (seen.isEmpty()) {
      print("");
      print(language.title() + ": no compiler; for one, run " + language.installation());
    }
  }

  private void examine(Driver driver, Language language) {
    print("");
    print(language.title() + ": " + String.join(" ", driver.command()) + ", " + driver.title());
    CompilerTrial.Outcome outcome = CompilerTrial.run(driver, language);
    outcome.works().forEach(line -> print("  works:   " + line));
    outcome.missing().forEach(text -> print("  missing: " + text.replace("\n", "\n    ")));
    tried++;
    working += outcome.missing().isEmpty() ? 1 : 0;
  }

  /** A compiler does not say which language it is for, but its name does. */
  private static Language languageOf(Driver driver) {
    String names = String.join(" ", driver.command()).replaceAll("\\S*/", "");
    if (driver.family() == Driver.Family.FLANG || FORTRAN.matcher(names).find()) {
      return Language.FORTRAN;
    }
    return CXX.matcher(names).find() ? Language.CXX : Language.C;
  }

  /** A first trial builds a plugin, so each line is shown at once. */
  private void print(String text) {
    PrintWriter out = command.commandLine().getOut();
    out.println(Terminal.printableLines(text));
    out.flush();
  }
}
