package offspan.trace.recorded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.io.WholeFile;
import offspan.trace.Warning;

/**
 * The layout of a trace. It holds a marker, and a recording for each command that was run into it.
 * A recording holds a folder for each instrumented process, and a summary that is written last.
 */
public final class TraceFolder {
  /** How the name of each recording starts. */
  public static final String RECORDING = "recording-";

  /** The same for those of an MPI job, which go on with the rank and a dash. */
  public static final String RANK_RECORDING = RECORDING + "rank-";

  private static final Pattern RANK_NAME = Pattern.compile(RANK_RECORDING + "(\\d{1,8})-");
  private static final String MARKER = "format";
  private static final String SUMMARY = "summary";
  private static final String PROCESS = "process";
  private static final String LOG = "thread-%s.log";
  private static final Pattern LOG_NAME =
      Pattern.compile(Pattern.quote(LOG).formatted("\\E\\d+\\Q"));
  private static final int VERSION = 4;
  private static final int LONGEST_MARKER = 64;
  private static final Pattern FORMAT = Pattern.compile("offspan-trace (\\d{1,9})\\s*");

  private TraceFolder() {}

  /** The log of one thread, in the folder of its process. */
  static Path log(Path process, int thread) {
    return process.resolve(LOG.formatted(thread));
  }

  static int countLogs(Path process) {
    return list(process, LOG.formatted("*")).size();
  }

  public static boolean isLog(Path file) {
    return LOG_NAME.matcher(file.getFileName().toString()).matches();
  }

  /** Whether this is a trace. Refuses one of a newer format. */
  public static boolean recognises(Path folder) {
    return versionOf(folder).isPresent();
  }

  private static OptionalInt versionOf(Path folder) {
    Path marker = folder.resolve(MARKER);
    Matcher format;
    try {
      if (!Files.isRegularFile(marker) || Files.size(marker) > LONGEST_MARKER) {
        return OptionalInt.empty();
      }
      format = FORMAT.matcher(new String(Files.readAllBytes(marker), ISO_8859_1));
    } catch (IOException e) {
      throw OffspanException.io("read", marker, e);
    }
    if (format.matches() && Integer.parseInt(format.group(1)) > VERSION) {
      throw new OffspanException(
          "%s: this trace has format offspan-trace %s, and this Offspan reads up to %d; upgrade it"
              .formatted(folder, format.group(1), VERSION));
    }
    return format.matches()
        ? OptionalInt.of(Integer.parseInt(format.group(1)))
        : OptionalInt.empty();
  }

  /** Makes an existing folder a trace of the current format. Many ranks may do so at once. */
  public static void mark(Path folder) {
    if (versionOf(folder).orElse(0) != VERSION) {
      WholeFile.writeText(
          folder.resolve(MARKER), out -> out.write("offspan-trace " + VERSION + "\n"));
    }
  }

  public static List<Path> recordings(Path trace) {
    return list(trace, RECORDING + "*").stream().filter(Files::isDirectory).toList();
  }

  /** The rank of a recording as its name gives it, which takes no reading. */
  public static OptionalInt rankInName(Path recording) {
    Matcher name = RANK_NAME.matcher(recording.getFileName().toString());
    return name.lookingAt() ? OptionalInt.of(Integer.parseInt(name.group(1))) : OptionalInt.empty();
  }

  /** The folders of all recorded processes, sorted. */
  public static List<Path> processes(Path trace) {
    return recordings(trace).stream().flatMap(each -> processesOf(each).stream()).toList();
  }

  public static List<Path> processesOf(Path recording) {
    return list(recording, PROCESS + "-*").stream().filter(Files::isDirectory).toList();
  }

  /** Declares a recording finished, with these processes and what concerns none of them alone. */
  public static void summarise(Path recording, List<Path> processes, List<Warning> warnings) {
    CheckedRows rows = new CheckedRows();
    processes.forEach(process -> rows.add(PROCESS, process.getFileName()));
    warnings.forEach(rows::add);
    rows.writeTo(recording.resolve(SUMMARY));
  }

  public static boolean isFinished(Path recording) {
    return Files.exists(recording.resolve(SUMMARY));
  }

  /** What is wrong with the trace as a whole. One without a process always has a warning. */
  public static List<Warning> warnings(Path trace) {
    List<Warning> warnings = new ArrayList<>();
    List<Rank> ranks = new ArrayList<>();
    BitSet damaged = new BitSet();
    for (Path recording : recordings(trace)) {
      Optional<Rank> rank = Rank.of(recording);
      rank.ifPresent(ranks::add);
      if (rank.isEmpty() && recording.getFileName().toString().startsWith(RANK_RECORDING)) {
        rankInName(recording).ifPresent(damaged::set);
        warnings.add(
            Warning.incomplete(
                "damaged", recording + ": the file that gives its rank is missing or damaged"));
      }
      if (isFinished(recording)) {
        warnings.addAll(warningsOf(recording));
      } else if (!warnings.contains(neverFinished(trace))) {
        warnings.add(neverFinished(trace));
      }
    }
    warnings.addAll(Rank.shortfalls(trace, ranks, damaged));
    if (warnings.stream().noneMatch(Warning::incomplete) && processes(trace).isEmpty()) {
      warnings.add(Warning.incomplete("damaged", trace + " holds no recorded process"));
    }
    return warnings;
  }

  /** What is wrong with one finished recording, apart from what its processes say. */
  public static List<Warning> warningsOf(Path recording) {
    List<Warning> damaged =
        List.of(
            Warning.incomplete(
                "unfinished", recording + ": its summary is damaged; record the program again"));
    try {
      return CheckedRows.read(recording.resolve(SUMMARY))
          .map(summary -> warningsOf(recording, summary))
          .orElse(damaged);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return damaged;
    }
  }

  private static List<Warning> warningsOf(Path recording, List<List<String>> summary) {
    List<Warning> warnings = new ArrayList<>();
    List<Path> unlisted = new ArrayList<>(processesOf(recording));
    for (List<String> row : summary) {
      if (row.get(0).equals(CheckedRows.WARNING)) {
        warnings.add(CheckedRows.warning(row));
      } else if (!unlisted.remove(recording.resolve(row.get(1)))) {
        Path missing = recording.resolve(row.get(1));
        warnings.add(Warning.incomplete("damaged", missing + " was recorded, but is missing"));
      }
    }
    for (Path late : unlisted) {
      warnings.add(Warning.incomplete("unfinished", late + " began after the recording ended"));
    }
    return warnings;
  }

  /** The same for all such recordings, since the end of a job's time leaves one for each rank. */
  static Warning neverFinished(Path trace) {
    return Warning.incomplete(
        "unfinished",
        "recording into "
            + trace.toAbsolutePath().normalize()
            + " never finished: offspan was killed, ran out of room, or is still running; record"
            + " into a new folder, or delete each recording in this one that has no summary");
  }

  static List<Path> list(Path folder, String glob) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
      found.forEach(entries::add);
    } catch (IOException e) {
      throw OffspanException.io("read", folder, e);
    } catch (DirectoryIteratorException e) {
      throw OffspanException.io("read", folder, new IOException(e.getMessage(), e));
    }
    entries.sort(null);
    return entries;
  }
}
