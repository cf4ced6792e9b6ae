package offspan.trace.recorded;

import io.airlift.compress.zstd.ZstdDecompressor;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import offspan.trace.Code;
import offspan.trace.ImpossibleEventException;
import offspan.trace.Share;
import offspan.trace.Trace;
import offspan.trace.TraceSink;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;

/** One process of a trace that Offspan's own recorder made. */
public final class RecordedTrace implements Trace {
  public static final String FORMAT = "Offspan trace";

  private final Path folder;
  private final List<Warning> folderWarnings;
  private final Manifest manifest;
  private final Share share;
  private final @Nullable WindowSearch search;

  /** Takes a process's folder, the warnings of the trace around it, and the share to read. */
  public RecordedTrace(Path folder, List<Warning> folderWarnings, Share share) {
    this.folder = folder;
    this.folderWarnings = folderWarnings;
    this.manifest = Manifest.read(folder);
    this.share = share;
    this.search =
        share.equals(Share.ALL) || manifest.createsThreads()
            ? null
            : new WindowSearch(share, logs(folder, manifest, 1, new Code()).get(0));
  }

  /** Whether this is the folder of a process within a trace. */
  public static boolean recognises(Path folder) {
    Path trace = folder.toAbsolutePath().normalize().resolve("../..").normalize();
    return Files.isDirectory(folder) && TraceFolder.recognises(trace);
  }

  /**
   * Whether no interval falls to the share, so that what was read says nothing about the run. No
   * barrier holds back a thread that the program starts, so such a run all falls to the first
   * share.
   */
  public boolean isEmpty() {
    return search == null ? share.from() > 0 : search.window().isEmpty();
  }

  @Override
  public String format() {
    return FORMAT;
  }

  /**
   * Damage to one log ends the reading of all at that moment of the run: a later event of another
   * thread might depend on a lost one, and would then seem to race.
   */
  @Override
  public void read(Code code, TraceSink sink) {
    folderWarnings.forEach(sink::warn);
    Path recording = folder.toAbsolutePath().normalize().resolve("..").normalize();
    if (TraceFolder.isFinished(recording)) {
      manifest.warnings().forEach(sink::warn);
    } else {
      // That is also why it has no manifest.
      sink.warn(TraceFolder.neverFinished(recording.resolve("..")));
    }
    manifest.sources().forEach(code::locate);
    manifest.globals().forEach(code::declare);
    manifest.locals().forEach(code::declare);
    code.declare(manifest.declarations());
    manifest.hiddenStates().forEach(code::declare);
    manifest.unchecked().forEach(code::declare);
    int threads = search == null && isEmpty() ? 0 : manifest.threads();
    List<ThreadLog> logs = logs(folder, manifest, threads, code);
    try {
      WindowSearch own = search;
      ReadAhead.run(
          own == null ? ahead -> merge(logs, ahead) : ahead -> mergeWindow(logs, own, ahead), sink);
    } catch (Blocks.Damage e) {
      sink.warn(
          Warning.incomplete("cut_short", e.getMessage() + "; the rest of the run is not checked"));
    } catch (ImpossibleEventException e) {
      sink.warn(
          Warning.incomplete(
              "cut_short", folder + ": cannot follow the run to its end: " + e.getMessage()));
    }
  }

  /** The first logs of a process, for one Java thread to read. */
  private static List<ThreadLog> logs(Path folder, Manifest manifest, int count, Code code) {
    ZstdDecompressor zstd = new ZstdDecompressor();
    EventTypes types = new EventTypes();
    List<ThreadLog> logs = new ArrayList<>();
    for (int thread = 0; thread < count; thread++) {
      Blocks blocks = new Blocks(TraceFolder.log(folder, thread), thread, manifest.run(), zstd);
      logs.add(new ThreadLog(thread, blocks, code, types));
    }
    return logs;
  }

  private void mergeWindow(List<ThreadLog> logs, WindowSearch own, TraceSink sink) {
    LongSet openRegions = new LongOpenHashSet();
    List<WindowedLog> windowed =
        IntStream.range(0, logs.size())
            .mapToObj(
                thread ->
                    new WindowedLog(thread, logs.get(thread), own, share.from() == 0, openRegions))
            .toList();
    merge(windowed, sink);
    // Only the last window has seen enough to say that the run made no access, or had no team.
    boolean last = own.window().end().equals(Cut.LAST);
    if (!last || windowed.stream().anyMatch(WindowedLog::skippedAccesses)) {
      sink.event(WindowedLog.skipped(0, "accesses", 0));
    }
    if (!last || windowed.stream().anyMatch(WindowedLog::joinedTeam)) {
      sink.event(WindowedLog.skipped(0, "teams", 0));
    }
  }

  private static void merge(List<? extends EventSource> sources, TraceSink sink) {
    ObjectHeapPriorityQueue<EventSource> heads =
        new ObjectHeapPriorityQueue<>((a, b) -> Long.compare(a.clock(), b.clock()));
    for (EventSource source : sources) {
      if (source.advance(sink)) {
        heads.enqueue(source);
      }
    }
    while (!heads.isEmpty()) {
      EventSource head = heads.first();
      head.deliver(sink);
      if (head.advance(sink)) {
        heads.changed();
      } else {
        heads.dequeue();
      }
    }
  }
}
