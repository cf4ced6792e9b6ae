package offspan.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import offspan.OffspanException;
import offspan.Subprocess;
import offspan.trace.Warning;
import offspan.trace.recorded.TraceFolder;

/** One run of a program under the supervisor, into a folder of its own within a trace. */
public final class Recording {
  /** The program's exit status as a shell gives it, and what is amiss with its trace. */
  public record Outcome(int status, List<Warning> warnings) {}

  private final Path folder;
  private final List<String> supervisor = new ArrayList<>();

  private Recording(Path folder, RecorderBuild build, OptionalDouble timeout) {
    this.folder = folder;
    supervisor.addAll(List.of(build.supervisor().toString(), "-r", folder.toString()));
    supervisor.addAll(List.of("-l", String.valueOf(build.library().getParent())));
    timeout.ifPresent(seconds -> supervisor.addAll(List.of("-t", Double.toString(seconds))));
  }

  /** Starts a trace in place of any that is there. Other files in that trace's folder stay. */
  public static Recording replacing(Path trace, OptionalDouble timeout) {
    requireReplaceable(trace);
    RecorderBuild build = RecorderBuild.cached();
    String name = TraceFolder.RECORDING + Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path folder = trace.toAbsolutePath().resolve(name);
    try {
      if (!Files.isDirectory(trace)) {
        Files.createDirectories(trace);
      }
      List<Path> old = TraceFolder.recordings(trace);
      TraceFolder.mark(trace);
      // The new recording is unfinished, so what an interrupt leaves of the old ones is too.
      Files.createDirectory(folder);
      for (Path recording : old) {
        deleteTree(recording);
      }
    } catch (IOException e) {
      throw OffspanException.io("write a trace here", trace, e);
    }
    return new Recording(folder, build, timeout);
  }

  /** Refuses anything but a trace, an empty folder or an unused name. */
  public static void requireReplaceable(Path trace) {
    if (!Files.exists(trace, LinkOption.NOFOLLOW_LINKS) || TraceFolder.recognises(trace)) {
      return;
    }
    String[] entries = trace.toFile().list();
    if (entries == null || entries.length > 0) {
      throw new OffspanException(
          trace
              + ": this is neither a trace nor an empty folder, so it is left alone; name another");
    }
  }

  /** The supervisor and its options, for a caller that starts it and {@link Finishing} itself. */
  public List<String> supervisor() {
    return List.copyOf(supervisor);
  }

  /** Keeps the program off our standard output. */
  public void sendOutputToErrors() {
    supervisor.add("-e");
  }

  /** Runs the program with the supervisor as our child, and finishes the recording. */
  public Outcome run(List<String> program, Map<String, String> environment) {
    List<String> words = new ArrayList<>(supervisor);
    words.add("--");
    words.addAll(program);
    ProcessBuilder command = new ProcessBuilder(words).inheritIO();
    command.environment().putAll(environment);
    int status = Subprocess.run(command);
    if (!Files.exists(folder.resolve(Ending.FILE))) {
      throw new OffspanException(folder + ": the recording broke off with status " + status);
    }
    return new Outcome(status, Finishing.finish(folder));
  }

  private static void deleteTree(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
