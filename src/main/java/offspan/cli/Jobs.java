package offspan.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import offspan.store.Database;
import offspan.store.JobFile;
import offspan.trace.Warning;
import picocli.CommandLine.Model.CommandSpec;

/** Makes one database of all processes of an input. */
final class Jobs {
  private Jobs() {}

  /** Each process is prepared before it is saved. The first carries the warnings of the whole. */
  static void ingest(
      Input input, Path output, Function<Database, List<Warning>> prepare, CommandSpec command) {
    List<Input.Run> runs = input.runs();
    JobFile.write(
        output,
        IntStream.range(0, runs.size())
            .mapToObj(index -> JobFile.Member.numbered(index, runs.get(index).rank()))
            .toList(),
        index -> {
          Database database =
              input.open(runs.get(index), index == 0 ? input.warnings() : List.of());
          for (Warning warning : prepare.apply(database)) {
            Diagnostics.warn(
                command,
                (input.warnings().contains(warning) ? "" : runs.get(index) + ": ")
                    + warning.message());
          }
          return database;
        });
  }
}
