package offspan.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.record.LateFinishing;
import offspan.store.Database;
import offspan.store.JobFile;
import offspan.trace.Share;
import offspan.trace.Trace;
import offspan.trace.Warning;
import offspan.trace.eventlog.EventLogTrace;
import offspan.trace.recorded.Rank;
import offspan.trace.recorded.RecordedTrace;
import offspan.trace.recorded.TraceFolder;
import offspan.trace.sword.SwordTrace;
import org.jspecify.annotations.Nullable;

/**
 * What a user named: a trace, a SWORD folder, an event log or a database, recognised by content.
 *
 * @param executable the program behind a SWORD log
 * @param warnings those that concern none of its processes alone
 */
record Input(Path path, @Nullable Path executable, List<Warning> warnings, List<Input.Run> runs) {
  private static final Pattern DATA_FILE =
      Pattern.compile("manifest|(data|meta)file_\\d+|symbols\\.tsv");

  /**
   * One process, which is analysed on its own.
   *
   * @param schema where it lies, if {@code path} is a database
   */
  record Run(Path path, String schema, OptionalInt rank) {
    @Override
    public String toString() {
      return rank.isPresent()
          ? "rank " + rank.getAsInt()
          : path + (schema.equals(JobFile.MAIN) ? "" : ", " + schema);
    }
  }

  /** One recording alone. Others may share its trace, and be under way. */
  static Input ofRecording(Path recording) {
    OptionalInt rank = Rank.of(recording).stream().mapToInt(Rank::number).findFirst();
    return new Input(
        recording,
        null,
        TraceFolder.warningsOf(recording),
        TraceFolder.processesOf(recording).stream()
            .map(process -> new Run(process, JobFile.MAIN, rank))
            .toList());
  }

  static Input at(Path path, @Nullable Path executable) {
    if (!Files.exists(path)) {
      throw new OffspanException(path + ": no such file or folder");
    } else if (!Files.isReadable(path)) {
      throw new OffspanException(path + ": cannot read: permission denied");
    }
    List<Run> runs = new ArrayList<>();
    if (TraceFolder.recognises(path)) {
      LateFinishing.ofTrace(path);
      for (Path recording : TraceFolder.recordings(path)) {
        OptionalInt rank = Rank.of(recording).stream().mapToInt(Rank::number).findFirst();
        TraceFolder.processesOf(recording)
            .forEach(process -> runs.add(new Run(process, JobFile.MAIN, rank)));
      }
      runs.sort(Comparator.comparingInt(run -> run.rank().orElse(-1)));
      return new Input(path, executable, TraceFolder.warnings(path), runs);
    }
    if (Database.recognises(path)) {
      JobFile.members(path)
          .forEach(member -> runs.add(new Run(path, member.schema(), member.rank())));
    } else {
      runs.add(new Run(path, JobFile.MAIN, OptionalInt.empty()));
    }
    return new Input(path, executable, List.of(), runs);
  }

  /** Whether SQL should tell its rows apart by rank and process. */
  boolean isJob() {
    return runs.size() > 1 || runs.stream().anyMatch(run -> run.rank().isPresent());
  }

  /** The one process of this input, or of one of its ranks. */
  Database openOne(@Nullable Integer rank) {
    List<Run> chosen =
        runs.stream()
            .filter(run -> rank == null || run.rank().equals(OptionalInt.of(rank)))
            .toList();
    if (runs.isEmpty()) {
      throw new OffspanException(
          warnings.stream().map(Warning::message).collect(Collectors.joining("\n")));
    } else if (chosen.isEmpty()) {
      throw new OffspanException(path + ": there is no rank " + rank);
    } else if (chosen.size() > 1) {
      String how =
          rank == null && chosen.get(0).rank().isPresent()
              ? "choose one with --rank"
              : "name one's folder, such as " + chosen.get(0).path();
      throw new OffspanException(
          path + ": this needs one process, and there are " + chosen.size() + "; " + how);
    }
    return open(chosen.get(0), warnings);
  }

  /** Opens a whole process, with further warnings if it is a recorded one. */
  Database open(Run run, List<Warning> more) {
    if (Database.recognises(run.path())) {
      return Database.open(run.path(), run.schema());
    }
    return Database.of(trace(run.path(), more), run.path());
  }

  /** Opens a share of a recorded process, unless none of its intervals falls to that. */
  static Optional<Database> openRecorded(Run run, Share share) {
    RecordedTrace trace = new RecordedTrace(run.path(), List.of(), share);
    Database database = Database.of(trace, run.path());
    if (trace.isEmpty()) {
      database.close();
      return Optional.empty();
    }
    return Optional.of(database);
  }

  /** The files of a process, in a fixed order. */
  static List<Path> filesOf(Run run) {
    try (Stream<Path> files = Files.walk(run.path(), FileVisitOption.FOLLOW_LINKS)) {
      boolean folder = Files.isDirectory(run.path());
      return files
          .filter(Files::isRegularFile)
          .filter(
              file ->
                  !folder
                      || TraceFolder.isLog(file)
                      || DATA_FILE.matcher(file.getFileName().toString()).matches())
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new OffspanException(run.path() + ": cannot read: " + e.getMessage(), e);
    }
  }

  private Trace trace(Path input, List<Warning> more) {
    if (RecordedTrace.recognises(input)) {
      return new RecordedTrace(input, more, Share.ALL);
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
