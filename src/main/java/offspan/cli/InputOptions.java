package offspan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import offspan.OffspanException;
import offspan.store.Database;
import offspan.trace.Trace;
import offspan.trace.Warning;
import offspan.trace.eventlog.EventLogTrace;
import offspan.trace.recorded.RecordedTrace;
import offspan.trace.recorded.TraceFolder;
import offspan.trace.sword.SwordTrace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Recognises an input by its content, and opens it as a database. */
final class InputOptions {
  static final String DESCRIPTION = "A trace, a SWORD folder, an event log or a database.";

  @Option(
      names = "--executable",
      paramLabel = "EXE",
      description = "The program that wrote a SWORD log, for its source lines.")
  private @Nullable Path executable;

  /** Opens an input that holds one process. */
  Database open(Path input) {
    List<Path> processes = processes(input);
    if (processes.size() > 1) {
      throw new OffspanException(
          input
              + ": the trace has "
              + processes.size()
              + " processes; name one of them, such as "
              + processes.get(0));
    }
    return processes.isEmpty() ? refuse(input) : open(processes.get(0), folderWarnings(input));
  }

  /** The runs within an input: the processes of a trace, or else the input itself. */
  static List<Path> processes(Path input) {
    return TraceFolder.recognises(input) ? TraceFolder.processes(input) : List.of(input);
  }

  static List<Warning> folderWarnings(Path input) {
    return TraceFolder.recognises(input) ? TraceFolder.warnings(input) : List.of();
  }

  private static Database refuse(Path trace) {
    throw new OffspanException(
        folderWarnings(trace).stream().map(Warning::message).collect(Collectors.joining("\n")));
  }

  private Database open(Path input, List<Warning> folderWarnings) {
    if (!Files.exists(input)) {
      throw new OffspanException(input + ": no such file or folder");
    }
    if (!Files.isReadable(input)) {
      throw new OffspanException(input + ": cannot read: permission denied");
    }
    return Database.recognises(input)
        ? Database.open(input)
        : Database.of(trace(input, folderWarnings), input);
  }

  private Trace trace(Path input, List<Warning> folderWarnings) {
    if (RecordedTrace.recognises(input)) {
      return new RecordedTrace(input, folderWarnings);
    }
    if (SwordTrace.recognises(input)) {
      return new SwordTrace(input, executable);
    }
    if (Files.isDirectory(input)) {
      throw new OffspanException(input + ": this folder holds no trace that Offspan knows");
    }
    if (EventLogTrace.recognises(input)) {
      return new EventLogTrace(input);
    }
    if (input.toFile().length() == 0) {
      throw new OffspanException(input + ": the file is empty");
    }
    throw new OffspanException(input + ": this file is neither an event log nor a database");
  }
}
