package offspan.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import offspan.base.OffspanException;
import offspan.base.process.Subprocess;
import offspan.record.Launch;
import offspan.record.Origin;
import offspan.record.Recording;
import offspan.record.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "record",
    description = "Run a program that was built with offspan cc, c++ or fc, and keep its trace.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    footer = "%nThe exit status is the program's, 128+N after signal N, or 124 after the timeout.")
final class RecordCommand implements Callable<Integer> {
  static final String DEFAULT_OUTPUT = "offspan-trace";

  /** Set by bin/offspan to its process id. It becomes the supervisor once this JVM has gone. */
  private static final String HAND_OVER = "offspan.handOver";

  @Spec private CommandSpec command;
  @Mixin private TimeoutOption timeout;
  @Mixin private RecorderOptions recorder;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The trace, which replaces any that is there. Default: offspan-trace.")
  private Path output = Path.of(DEFAULT_OUTPUT);

  @Parameters(paramLabel = "PROGRAM", arity = "1..*", description = "With its arguments.")
  private List<String> program;

  /** Whatever follows the program's name belongs to the program. */
  @Spec
  void takeOptionsFirst(CommandSpec spec) {
    spec.parser().stopAtPositional(true);
  }

  @Override
  public Integer call() {
    Settings settings = recorder.settings();
    if (Long.getLong(HAND_OVER) != null) {
      handOver(output, timeout.seconds(), settings, program, command.commandLine().getOut());
      return ExitStatus.CLEAN;
    }
    requireRunnable(program.get(0));
    Recording.Outcome outcome =
        Recording.replacing(output, timeout.seconds(), origin(), settings).run(program, Map.of());
    Diagnostics.warn(command, outcome.warnings());
    return outcome.status();
  }

  /**
   * Starts a trace, and prints NUL-terminated fields: the number of the program's words, then the
   * supervisor's. The launcher takes the program's from its own arguments, whose bytes no charset
   * has touched.
   */
  static void handOver(
      Path output,
      OptionalDouble timeout,
      Settings settings,
      List<String> program,
      PrintWriter out) {
    requireRunnable(program.get(0));
    List<String> supervisor = Recording.replacing(output, timeout, origin(), settings).supervisor();
    out.print(program.size() + "\0");
    supervisor.forEach(word -> out.print(word + "\0"));
  }

  private static Origin origin() {
    return Origin.ofThisCommand(
        Launch.current(), Long.getLong(HAND_OVER, ProcessHandle.current().pid()));
  }

  private static void requireRunnable(String name) {
    if (Subprocess.find(name).isEmpty()) {
      boolean isHere = Subprocess.find("./" + name).isPresent();
      throw new OffspanException(
          name + ": no such executable program" + (isHere ? " on PATH; write ./" + name : ""));
    }
  }
}
