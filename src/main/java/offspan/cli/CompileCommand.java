package offspan.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.compile.Compiler;
import offspan.compile.Compiler.Language;
import offspan.compile.Plan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The drop-in compilers. Every argument but a leading {@code --cc} is the real compiler's. */
abstract class CompileCommand implements Callable<Integer> {
  @Command(
      name = "cc",
      description = "Compile C for recording, as a drop-in compiler.",
      preprocessor = Verbatim.class)
  static final class C extends CompileCommand {
    C() {
      super(Language.C);
    }
  }

  @Command(
      name = "c++",
      description = "Compile C++ for recording, as a drop-in compiler.",
      preprocessor = Verbatim.class)
  static final class Cxx extends CompileCommand {
    Cxx() {
      super(Language.CXX);
    }
  }

  @Command(
      name = "fc",
      description = "Compile Fortran for recording, as a drop-in compiler.",
      preprocessor = Verbatim.class)
  static final class Fortran extends CompileCommand {
    Fortran() {
      super(Language.FORTRAN);
    }
  }

  /** Takes all arguments away before the parser sees them, even {@code --version}. */
  static final class Verbatim implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's choice.
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
      while (!rest.isEmpty()) {
        ((CompileCommand) command.userObject()).arguments.add(rest.pop());
      }
      return true;
    }
  }

  private static final String CHOICE = "--cc";

  /** Set by bin/offspan, if it wants a plan in place of the compilation. */
  private static final String PLAN = "offspan.plan";

  @Spec private CommandSpec command;

  private final Language language;
  private final List<String> arguments = new ArrayList<>();

  private CompileCommand(Language language) {
    this.language = language;
  }

  @Override
  public Integer call() {
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    if (first.startsWith(CHOICE + "=")) {
      return compile(first.substring(CHOICE.length() + 1), 1);
    } else if (!first.equals(CHOICE)) {
      return compile(null, 0);
    } else if (arguments.size() < 2) {
      throw new OffspanException(CHOICE + " needs the name of a compiler");
    }
    return compile(arguments.get(1), 2);
  }

  private int compile(@Nullable String chosen, int ours) {
    Compiler compiler = Compiler.find(language, chosen);
    List<String> rest = arguments.subList(ours, arguments.size());
    if (!Boolean.getBoolean(PLAN)) {
      return compiler.run(rest);
    }
    compiler.plan(rest).ifPresent(this::print);
    return ExitStatus.CLEAN;
  }

  /** Fields that each end in NUL: two counts, the files, the compiler's words and its arguments. */
  private void print(Plan plan) {
    Stream.of(
            List.of(plan.restsOn().size(), plan.compiler().size()),
            plan.restsOn(),
            plan.compiler(),
            plan.arguments())
        .flatMap(List::stream)
        .forEach(field -> command.commandLine().getOut().print(field + "\0"));
  }
}
