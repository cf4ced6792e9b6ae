package offspan.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import offspan.OffspanException;
import offspan.store.Database;
import offspan.trace.Trace;
import offspan.trace.eventlog.EventLogTrace;
import offspan.trace.sword.SwordTrace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Recognises an input by its content, and opens it as a database. */
final class InputOptions {
  static final String DESCRIPTION = "A SWORD folder, an event log or a database.";

  @Option(
      names = "--executable",
      paramLabel = "EXE",
      description = "The program that wrote a SWORD log, for its source lines.")
  private @Nullable Path executable;

  Database open(Path input) {
    if (!Files.exists(input)) {
      throw new OffspanException(input + ": no such file or folder");
    }
    if (!Files.isReadable(input)) {
      throw new OffspanException(input + ": cannot read: permission denied");
    }
    return Database.recognises(input) ? Database.open(input) : Database.of(trace(input), input);
  }

  private Trace trace(Path input) {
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
