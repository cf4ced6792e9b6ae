package offspan.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.base.text.ShellWords;
import offspan.compile.SourceProgram;
import offspan.record.Launch;
import offspan.record.Origin;
import offspan.record.Recording;
import offspan.record.Settings;
import offspan.record.TeamSizes;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Compile a program, record one run of it, and report its races.",
    customSynopsis = "offspan run [OPTIONS] SOURCE... [-- ARGUMENT...]",
    footer = "%nThe exit status is that of check.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private TimeoutOption timeout;
  @Mixin private RecorderOptions recorder;
  @Mixin private CheckOptions options;
  @Mixin private ReportOptions reportOptions;

  @Option(
      names = "--cflags",
      paramLabel = "FLAGS",
      description = "Flags for compiling and linking, quoted as in a shell. Default: -O0.")
  private List<String> cflags = new ArrayList<>();

  @Option(names = "--cc", paramLabel = "COMPILER", description = "The compiler to use.")
  private @Nullable String compiler;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: OMP_NUM_THREADS, or one for each core and at least 4.")
  private @Nullable Integer threads;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the trace as this folder, with the program in it.")
  private @Nullable Path keep;

  @Parameters(paramLabel = "SOURCE", arity = "1..*", description = "C, C++ or Fortran files.")
  private List<String> words;

  @Override
  public Integer call() throws IOException {
    Origin origin =
        Origin.ofThisCommand(
            keep == null ? Launch.ALONE : Launch.current(), ProcessHandle.current().pid());
    List<Path> sources = sources();
    SourceProgram source = new SourceProgram(sources, flags(), compiler);
    Map<String, String> environment = environment();
    OptionalDouble seconds = timeout.seconds();
    Settings settings = recorder.settings();
    reportOptions.checkOutputIsNoneOf(sources);
    if (keep != null) {
      Recording.requireReplaceable(keep);
    }
    reportOptions.checkOutputIsNoneOf(options.files());
    reportOptions.readBaseline();
    options.prepare();
    try (Scratch scratch = Scratch.create()) {
      Path program = source.build(scratch.path());
      Path trace = keep == null ? scratch.resolve("trace") : keep;
      Recording recording = Recording.replacing(trace, seconds, origin, settings);
      if (reportOptions.needsStandardOutputAlone()) {
        recording.sendOutputToErrors();
      }
      List<String> invocation = new ArrayList<>(words.subList(sources.size(), words.size()));
      invocation.add(0, program.toString());
      if (keep != null) {
        copyInto(keep, program);
      }
      mentionFailure(recording.run(invocation, environment));
      return reportOptions.deliver(
          options.check(List.of(Input.ofRecording(recording.folder()))), command);
    }
  }

  /** The parser drops the "--" between the sources and the program's arguments. */
  private List<Path> sources() {
    List<String> line = command.commandLine().getParseResult().originalArgs();
    int arguments = line.contains("--") ? line.size() - line.indexOf("--") - 1 : 0;
    if (arguments >= words.size()) {
      throw new OffspanException("name a source file before --");
    }
    return words.subList(0, words.size() - arguments).stream().map(Path::of).toList();
  }

  private List<String> flags() {
    return cflags.stream().flatMap(text -> ShellWords.split(text, "--cflags").stream()).toList();
  }

  private Map<String, String> environment() {
    if (threads != null && threads < 1) {
      throw new OffspanException("--threads must be at least 1");
    }
    return TeamSizes.environment(
        threads == null ? OptionalInt.empty() : OptionalInt.of(threads),
        System.getenv(),
        Runtime.getRuntime().availableProcessors());
  }

  /** A program that gives up early, as for want of an argument, leaves a whole but idle trace. */
  private void mentionFailure(Recording.Outcome outcome) {
    if (outcome.status() != 0 && outcome.warnings().stream().noneMatch(Warning::incomplete)) {
      Diagnostics.warn(command, "the program exited with status " + outcome.status());
    }
  }

  /** The copy is not the one that runs, since another run may replace it at any time. */
  private static void copyInto(Path folder, Path program) {
    Path kept = folder.toAbsolutePath().resolve(program.getFileName());
    try (Scratch draft = Scratch.in(folder)) {
      Files.move(Files.copy(program, draft.resolve("program")), kept, ATOMIC_MOVE);
    } catch (IOException e) {
      throw OffspanException.io("write", kept, e);
    }
  }
}
