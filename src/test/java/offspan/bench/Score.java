package offspan.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import offspan.base.text.Terminal;
import offspan.cli.Cli;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs {@code offspan run} on labelled programs, all in one JVM, and counts the right verdicts. */
@Command(
    name = "scripts/score",
    customSynopsis = "scripts/score FOLDER [OPTIONS]",
    description = "Scores the programs named *-yes, which have a race, and *-no, which have none.",
    footer = {
      "%nPaths in flags must be absolute. The output of compilers and programs is in"
          + " target/score.log. Exits with 0 if every program that builds is judged rightly."
    },
    showDefaultValues = true)
public final class Score implements Callable<Integer> {
  private static final Pattern LABELLED =
      Pattern.compile(".*-(yes|no)\\.(c|cc|cpp|cxx|[fF](90|95|03|08)?)");

  private record Result(Path program, Outcome outcome, double seconds, String detail) {}

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FOLDER", description = "Searched with its subfolders.")
  private Path folder;

  @Option(names = "--only", paramLabel = "REGEX", description = "Only names that contain a match.")
  private Pattern only = Pattern.compile(".");

  @Option(names = "--threads", paramLabel = "N", description = "Threads for each program.")
  private int threads = 4;

  @Option(names = "--timeout", paramLabel = "S", description = "Seconds that a program may run.")
  private int timeout = 30;

  @Option(names = "--patience", paramLabel = "S", description = "Further seconds for its verdict.")
  private int patience = 300;

  @Option(names = "--jobs", paramLabel = "N", description = "Programs at a time.")
  private int jobs = 2;

  @Option(names = "--cc", paramLabel = "COMPILER", description = "The compiler to use.")
  private String compiler;

  @Option(names = "--cflags", paramLabel = "FLAGS", description = "Flags for every program.")
  private String flags;

  @Option(
      names = "--cflags-if",
      paramLabel = "TEXT=FLAGS",
      description = "Flags for the programs whose source contains TEXT.")
  private Map<String, String> flagsByText = new LinkedHashMap<>();

  @Option(names = "--verbose", description = "List the right verdicts too.")
  private boolean verbose;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  /** Standard error belongs to the programs, so our own complaints go to standard output. */
  public static void main(String[] arguments) {
    CommandLine parser = new CommandLine(new Score());
    System.exit(parser.setErr(parser.getOut()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<Path> programs = programs();
    if (programs.isEmpty() || jobs < 1) {
      throw new ParameterException(
          command.commandLine(),
          jobs < 1 ? "--jobs must be at least 1" : folder + ": no folder of labelled programs");
    }
    PrintWriter out = command.commandLine().getOut();
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    List<Outcome> outcomes = new ArrayList<>();
    try {
      for (Future<Result> future :
          programs.stream().map(program -> pool.submit(() -> judge(program))).toList()) {
        Result result = future.get();
        outcomes.add(result.outcome());
        if (verbose || !result.outcome().right()) {
          out.println(describe(result));
        }
      }
    } finally {
      pool.shutdownNow();
    }
    long right = outcomes.stream().filter(Outcome::right).count();
    long built = outcomes.size() - Collections.frequency(outcomes, Outcome.NOT_BUILT);
    out.println(right + " of " + built + " right: " + tally(outcomes));
    return built > 0 && right == built ? 0 : 1;
  }

  private List<Path> programs() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> LABELLED.matcher(file.getFileName().toString()).matches())
          .filter(file -> only.matcher(folder.relativize(file).toString()).find())
          .sorted()
          .toList();
    }
  }

  /** The command gets a thread of its own, which is left behind if it does not end in time. */
  private Result judge(Path program) throws IOException, InterruptedException, ExecutionException {
    Object[] arguments = arguments(program).toArray();
    FutureTask<Cli> run = new FutureTask<>(() -> Cli.run(arguments));
    Thread thread = new Thread(run);
    thread.setDaemon(true);
    long start = System.nanoTime();
    thread.start();
    try {
      Cli result = run.get((long) timeout + patience, SECONDS);
      Outcome outcome = Outcome.of(program.getFileName().toString().contains("-yes."), result);
      return new Result(program, outcome, (System.nanoTime() - start) / 1e9, detail(result));
    } catch (TimeoutException e) {
      run.cancel(true);
      return new Result(program, Outcome.NO_VERDICT, timeout + patience, "the check did not end");
    }
  }

  private List<String> arguments(Path program) throws IOException {
    List<String> words = new ArrayList<>(List.of("run", program.toString(), "--format=json"));
    words.addAll(List.of("--threads=" + threads, "--timeout=" + timeout));
    if (compiler != null) {
      words.add("--cc=" + compiler);
    }
    if (flags != null) {
      words.add("--cflags=" + flags);
    }
    String source = Files.readString(program, ISO_8859_1);
    flagsByText.forEach(
        (text, more) -> {
          if (source.contains(text)) {
            words.add("--cflags=" + more);
          }
        });
    return words;
  }

  private static String detail(Cli result) {
    return switch (result.status()) {
      case 0 -> "";
      case 1 -> "lines " + String.join(" ", result.racingLines());
      case 3 -> result.json().get("warnings").toString();
      default -> result.err().lines().limit(2).collect(joining(" "));
    };
  }

  private String describe(Result result) {
    Path name = folder.relativize(result.program());
    return Terminal.printableLines(
        "%-13s %5.1f s  %s  %s"
            .formatted(result.outcome(), result.seconds(), name, result.detail())
            .strip());
  }

  private static String tally(List<Outcome> outcomes) {
    return Stream.of(Outcome.values())
        .map(outcome -> outcome + " " + Collections.frequency(outcomes, outcome))
        .collect(joining(", "));
  }
}
