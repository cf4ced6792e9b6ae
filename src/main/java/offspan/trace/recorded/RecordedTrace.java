package offspan.trace.recorded;

import io.airlift.compress.zstd.ZstdDecompressor;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;
import offspan.trace.Trace;
import offspan.trace.TraceSink;
import offspan.trace.Warning;

/** One process of a trace that Offspan's own recorder made. */
public final class RecordedTrace implements Trace {
  /** A thread's next event. */
  private static final class Head {
    final ThreadLog log;
    Event event;

    Head(ThreadLog log, Event event) {
      this.log = log;
      this.event = event;
    }
  }

  private final Path folder;
  private final List<Warning> folderWarnings;

  /** Takes a process's folder, and the warnings of the trace around it. */
  public RecordedTrace(Path folder, List<Warning> folderWarnings) {
    this.folder = folder;
    this.folderWarnings = folderWarnings;
  }

  /** Whether this is the folder of a process within a trace. */
  public static boolean recognises(Path folder) {
    Path trace = folder.toAbsolutePath().normalize().resolve("../..").normalize();
    return Files.isDirectory(folder) && TraceFolder.recognises(trace);
  }

  @Override
  public String format() {
    return "Offspan trace";
  }

  /**
   * Damage to one log ends the reading of all at that moment of the run: a later event of another
   * thread might depend on a lost one, and would then seem to race.
   */
  @Override
  public void read(Code code, TraceSink sink) {
    Manifest manifest = Manifest.read(folder);
    folderWarnings.forEach(sink::warn);
    manifest.warnings().forEach(sink::warn);
    manifest.sources().forEach(code::locate);
    manifest.globals().forEach(code::declare);
    manifest.locals().forEach(code::declare);
    try {
      ReadAhead.run(ahead -> merge(manifest, code, ahead), sink);
    } catch (Blocks.Damage e) {
      sink.warn(
          Warning.incomplete("cut_short", e.getMessage() + "; the rest of the run is not checked"));
    } catch (ImpossibleEventException e) {
      sink.warn(
          Warning.incomplete(
              "cut_short", folder + ": cannot follow the run to its end: " + e.getMessage()));
    }
  }

  private void merge(Manifest manifest, Code code, TraceSink sink) {
    ObjectHeapPriorityQueue<Head> heads =
        new ObjectHeapPriorityQueue<>((a, b) -> Long.compare(a.log.clock(), b.log.clock()));
    ZstdDecompressor zstd = new ZstdDecompressor();
    EventTypes types = new EventTypes();
    for (int thread = 0; thread < manifest.threads(); thread++) {
      Blocks blocks =
          new Blocks(folder.resolve("thread-" + thread + ".log"), thread, manifest.run(), zstd);
      ThreadLog log = new ThreadLog(thread, blocks, code, types);
      Event first = log.advance(sink);
      if (first != null) {
        heads.enqueue(new Head(log, first));
      }
    }
    while (!heads.isEmpty()) {
      Head head = heads.first();
      sink.event(head.event);
      Event next = head.log.advance(sink);
      if (next == null) {
        heads.dequeue();
      } else {
        head.event = next;
        heads.changed();
      }
    }
  }
}
