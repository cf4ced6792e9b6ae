package offspan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static offspan.cli.Diagnostics.fail;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import offspan.analysis.Shortage;
import offspan.base.ExitHook;
import offspan.base.OffspanException;
import offspan.base.Version;
import offspan.base.duckdb.DuckDb;
import offspan.base.timing.Timings;
import offspan.store.DatabaseFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** Starts a command, and turns whatever goes wrong into a message and an exit status. */
@Command(
    name = "offspan",
    description = "Finds data races in OpenMP programs from one recorded run.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    exitCodeOnInvalidInput = ExitStatus.FAILED)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          RecordCommand.class,
          CheckCommand.class,
          WhyCommand.class,
          MergeCommand.class,
          IngestCommand.class,
          CompileCommand.C.class,
          CompileCommand.Cxx.class,
          CompileCommand.Fortran.class,
          SqlCommand.class,
          RulesCommand.class,
          FactsCommand.class,
          DatalogCommand.class,
          DoctorCommand.class);

  private static final Set<String> WITHOUT_DATABASE =
      Set.of("cc", "c++", "fc", "record", "rules", "merge");

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"offspan " + Version.current()};
    }
  }

  private Main() {}

  /** Runs the command line and exits. */
  public static void main(String[] arguments) {
    if (arguments.length > 1 && !WITHOUT_DATABASE.contains(arguments[0])) {
      DuckDb.preload();
    }
    System.exit(run(writerTo(FileDescriptor.out), writerTo(FileDescriptor.err), arguments));
  }

  /** Runs work that needs no parser on standard output and error, and exits as a command would. */
  static void exitAfter(BiConsumer<PrintWriter, PrintWriter> work) {
    PrintWriter out = writerTo(FileDescriptor.out);
    PrintWriter err = writerTo(FileDescriptor.err);
    int status = ExitStatus.CLEAN;
    try {
      work.accept(out, err);
    } catch (RuntimeException e) {
      status = explain(e, err);
    }
    out.flush();
    err.flush();
    System.exit(status);
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int status = parser(arguments).setOut(out).setErr(err).execute(arguments);
      return out.checkError() ? fail(err, "cannot write to standard output") : status;
    } catch (OutOfMemoryError | LinkageError | StackOverflowError | AssertionError e) {
      return explain(e, err);
    } finally {
      Timings.print(err);
      out.flush();
      err.flush();
    }
  }

  /** Describing a command takes time, so only the one asked for is, if there is one. */
  static CommandLine parser(String... arguments) {
    List<Class<?>> chosen =
        COMMANDS.stream()
            .filter(
                type ->
                    arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    CommandLine parser = new CommandLine(new Main());
    (chosen.isEmpty() ? COMMANDS : chosen).forEach(parser::addSubcommand);
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, unused) -> misuse(e))
        .setExecutionExceptionHandler((e, command, unused) -> explain(e, command.getErr()));
  }

  private static int misuse(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    fail(err, String.valueOf(mistake.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
    err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.FAILED;
  }

  private static int explain(Throwable failure, PrintWriter err) {
    if (ExitHook.exiting()) {
      return ExitStatus.FAILED;
    } else if (Shortage.ofMemory(failure)) {
      return fail(err, Shortage.OF_MEMORY);
    } else if (failure instanceof CompletionException && failure.getCause() != null) {
      return explain(failure.getCause(), err);
    } else if (failure instanceof OffspanException || failure instanceof InvalidPathException) {
      return fail(err, String.valueOf(failure.getMessage()));
    } else if (failure instanceof DatabaseFailure database && database.environmental()) {
      return fail(err, database.summary());
    }
    fail(err, "internal error; please report it with what follows");
    failure.printStackTrace(err);
    return ExitStatus.FAILED;
  }

  private static PrintWriter writerTo(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}
