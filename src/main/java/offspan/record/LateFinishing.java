package offspan.record;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.io.Locks;
import offspan.base.process.Subprocess;
import offspan.compile.RecorderBuild;
import offspan.trace.recorded.TraceFolder;

/**
 * Finishes the recordings whose {@code offspan record} was killed, as a batch system does when a
 * job's time is up. One that cannot be finished stays as it is, and its reader says so.
 */
public final class LateFinishing {
  /** The supervisor makes this file when it is asked to stop. */
  private static final String STOPPING = "stopping";

  /** What was recorded on another machine, and told to stop, is over once it is this quiet. */
  private static final Duration QUIET = Duration.ofMinutes(2);

  private LateFinishing() {}

  public static void ofTrace(Path trace) {
    for (Path recording : TraceFolder.recordings(trace)) {
      try {
        if (!TraceFolder.isFinished(recording) && isOver(recording)) {
          finish(recording);
        }
      } catch (IOException | UncheckedIOException | OffspanException ignored) {
        // The trace may be read-only, or this machine may be unable to build the supervisor.
      }
    }
  }

  private static boolean isOver(Path recording) throws IOException {
    return switch (Origin.of(recording).owner().state()) {
      case ALIVE -> false;
      case DEAD ->
          TraceFolder.processesOf(recording).stream()
              .noneMatch(process -> Owner.isRunning(Journal.read(process).pid));
      case UNKNOWN ->
          Stream.of(STOPPING, Ending.FILE).map(recording::resolve).anyMatch(Files::exists)
              && System.currentTimeMillis() - lastChange(recording) > QUIET.toMillis();
    };
  }

  private static long lastChange(Path recording) throws IOException {
    try (Stream<Path> files = Files.walk(recording)) {
      return files
          .filter(Files::isRegularFile)
          .mapToLong(file -> file.toFile().lastModified())
          .max()
          .orElse(0);
    }
  }

  /** Synchronized, because a file lock keeps out other processes but not our own threads. */
  private static synchronized void finish(Path recording) throws IOException {
    try (FileChannel plan = FileChannel.open(recording.resolve(Replacement.FILE), WRITE)) {
      Locks.acquireIfSupported(plan);
      if (TraceFolder.isFinished(recording)) {
        return;
      }
      long recordedUntil = lastChange(recording);
      if (Files.exists(recording.resolve(Ending.FILE)) || close(recording)) {
        Finishing.finish(recording, OptionalLong.of(recordedUntil));
      }
    }
  }

  private static boolean close(Path recording) {
    List<String> command =
        List.of(RecorderBuild.cached().supervisor().toString(), "-c", recording.toString());
    return Subprocess.capture(new ProcessBuilder(command), "").status() == 0;
  }
}
