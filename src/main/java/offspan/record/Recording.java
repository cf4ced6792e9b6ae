package offspan.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import offspan.base.OffspanException;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;
import offspan.compile.RecorderBuild;
import offspan.trace.Warning;
import offspan.trace.recorded.TraceFolder;

/** One run of a program under the supervisor, into a folder of its own within a trace. */
public final class Recording {
  /** The program's exit status as a shell gives it, and what is amiss with its trace. */
  public record Outcome(int status, List<Warning> warnings) {}

  private final Path folder;
  private final List<String> supervisor = new ArrayList<>();

  private Recording(Path folder, RecorderBuild build, OptionalDouble timeout, Settings settings) {
    this.folder = folder;
    supervisor.addAll(List.of(build.supervisor().toString(), "-r", folder.toString()));
    supervisor.addAll(List.of("-l", String.valueOf(build.library().getParent())));
    timeout.ifPresent(seconds -> supervisor.addAll(List.of("-t", Double.toString(seconds))));
    settings
        .environment()
        .forEach((name, value) -> supervisor.addAll(List.of("-s", name + "=" + value)));
  }

  /**
   * Starts a trace, or one rank's part of it, that will replace any that is there. Other files in
   * that trace's folder stay.
   */
  public static Recording replacing(
      Path trace, OptionalDouble timeout, Origin origin, Settings settings) {
    requireReplaceable(trace);
    RecorderBuild build = RecorderBuild.cached();
    String prefix =
        origin
            .launch()
            .rank()
            .map(own -> TraceFolder.RANK_RECORDING + own.number() + "-")
            .orElse(TraceFolder.RECORDING);
    Path folder =
        trace
            .toAbsolutePath()
            .resolve(prefix + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      if (!Files.isDirectory(trace)) {
        Files.createDirectories(trace);
      }
      TraceFolder.mark(trace);
      Files.createDirectory(folder);
      origin.write(folder);
      Replacement.plan(folder, origin);
      Gaps.noteSelectors(folder, settings);
    } catch (IOException e) {
      throw OffspanException.io("write a trace here", trace, e);
    }
    return new Recording(folder, build, timeout, settings);
  }

  /** Refuses anything but a trace, an empty folder or an unused name. */
  public static void requireReplaceable(Path trace) {
    if (!Files.exists(trace, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    // Another rank may be making it a trace just now, so the marker is looked for last.
    String[] entries = trace.toFile().list((folder, name) -> !name.startsWith(Scratch.PREFIX));
    if ((entries == null || entries.length > 0) && !TraceFolder.recognises(trace)) {
      throw new OffspanException(
          trace
              + ": this is neither a trace nor an empty folder, so it is left alone; name another");
    }
  }

  public Path folder() {
    return folder;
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
}
