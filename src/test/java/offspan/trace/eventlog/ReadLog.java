package offspan.trace.eventlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.Footprint;
import offspan.trace.SourceFrame;
import offspan.trace.TraceSink;
import offspan.trace.Warning;

/** What the reader made of a log, with each event and run as a line of text. */
class ReadLog implements TraceSink {
  static final String HEADER = "{\"format\":\"offspan-event-log\",\"version\":3}\n";

  final Code code = new Code();
  final List<String> calls = new ArrayList<>();
  final List<Event> events = new ArrayList<>();
  final List<Warning> warnings = new ArrayList<>();

  static ReadLog of(Path file) {
    ReadLog log = new ReadLog();
    new EventLogTrace(file).read(log.code, log);
    return log;
  }

  /** Writes a header and these lines, in which single quotes stand for double ones. */
  static Path write(Path folder, String... lines) throws IOException {
    String body = String.join("\n", lines).replace('\'', '"');
    return Files.writeString(folder.resolve("log.jsonl"), HEADER + body + "\n");
  }

  /** The frames of a site, from the innermost out. */
  List<SourceFrame> framesOfSite(int site) {
    List<SourceFrame> frames = new ArrayList<>();
    int stack = code.sites().get(site - 1).stack();
    while (stack != Code.NO_STACK) {
      Code.Stack top = code.stacks().get(stack - 1);
      frames.addAll(code.sourceOf(top.pc()));
      stack = top.caller();
    }
    return frames;
  }

  @Override
  public void event(Event event) {
    events.add(event);
    calls.add(
        "%s/%s/%s %s %s %s %s"
            .formatted(
                event.type().name(),
                event.type().kind(),
                event.type().endpoint().name().toLowerCase(Locale.ROOT),
                event.id(),
                event.related(),
                event.value(),
                event.size()));
  }

  @Override
  public void accesses(int thread, Footprint footprint) {
    for (int run = 0; run < footprint.runs(); run++) {
      calls.add(
          "%s by %s: %s %s %s %s"
              .formatted(
                  code.sites().get(footprint.site(run) - 1).kind().word(),
                  thread,
                  footprint.address(run),
                  footprint.length(run),
                  footprint.stride(run),
                  footprint.count(run)));
    }
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }
}
