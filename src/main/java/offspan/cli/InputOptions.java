package offspan.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that go with an input. */
final class InputOptions {
  static final String DESCRIPTION = "A trace, a SWORD folder, an event log or a database.";
  static final String RANK = "Take only this rank of an MPI job.";

  @Option(
      names = "--executable",
      paramLabel = "EXE",
      description = "The program that wrote a SWORD log, for its source lines.")
  private @Nullable Path executable;

  /** The files that these options name. */
  List<Path> files() {
    return executable == null ? List.of() : List.of(executable);
  }

  Input at(Path path) {
    return Input.at(path, executable);
  }
}
