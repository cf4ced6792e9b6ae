package offspan.trace.eventlog;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;
import offspan.base.text.Spelling;
import offspan.trace.AccessKind;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.ImpossibleEventException;
import offspan.trace.Meeting;
import offspan.trace.TraceSink;
import offspan.trace.Warning;

/** One pass over an event log: checks the header, and hands each line to what decodes it. */
final class LogReader {
  static final String FORMAT = "offspan-event-log";
  private static final int VERSION = 3;
  private static final String HEADER =
      "{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + "}";

  private static final Map<String, AccessKind> ACCESS_KINDS =
      Arrays.stream(AccessKind.values()).collect(Collectors.toMap(AccessKind::word, kind -> kind));

  /** Before these versions, a log could use these names for events of its own. */
  private static final Map<Callback, Integer> SINCE =
      Map.of(
          Callback.THREAD_CREATE,
          2,
          Callback.THREAD_START,
          2,
          Callback.THREAD_JOIN,
          2,
          Callback.ITERATION_BOUNDARY,
          3);

  private final Path file;
  private final TextInput input;
  private final TraceSink sink;
  private final JsonLines lines;
  private final Places places;
  private final PendingAccesses accesses;
  private final MeetingDecoder meetings;
  private final EventDecoder decoder = new EventDecoder();
  private final Set<String> unknownEvents = new HashSet<>();
  private long version;

  LogReader(Path file, TextInput input, Code code, TraceSink sink) {
    this.file = file;
    this.input = input;
    this.sink = sink;
    this.lines = new JsonLines(input);
    this.places = new Places(file, code);
    this.accesses = new PendingAccesses(file, code, sink);
    this.meetings = new MeetingDecoder(code, places);
  }

  void read() {
    readHeader();
    for (Fields line = lines.next(); line != null; line = lines.next()) {
      readLine(line);
    }
    accesses.flushAll();
    if (lines.endsInsideLine()) {
      warn("cut_short", "the log ends in the middle of this line; what came before was checked");
    } else if (input.cutShort()) {
      warn("cut_short", "the file is cut short after this line; what came before was checked");
    }
  }

  private void readHeader() {
    Fields header = lines.next();
    if (header == null) {
      String state = lines.endsInsideLine() || input.cutShort() ? "cut short" : "empty";
      throw new OffspanException(
          file + ": the file is " + state + "; an event log starts with the line " + HEADER);
    }
    if (!header.has("format") || !header.text("format").equals(FORMAT)) {
      throw input.error("this is not the header of an event log, whose first line is " + HEADER);
    }
    version = header.number("version", 1, Long.MAX_VALUE);
    if (version > VERSION) {
      throw input.error(
          "this is version %s of the event log format, and this Offspan reads version %s; upgrade it"
              .formatted(version, VERSION));
    }
  }

  private void readLine(Fields line) {
    if (!line.has("event") && line.has("format")) {
      throw input.error("a second header; each run needs a log of its own");
    }
    String name = Enumeration.withoutPrefix(line.text("event"), "ompt_callback_");
    if (name.isEmpty()) {
      throw input.error("\"event\" is empty");
    }
    int thread = (int) line.number("thread", 0, Integer.MAX_VALUE);
    line.ignore("comment");
    int stack = places.stackOf(line);
    AccessKind kind = ACCESS_KINDS.get(name);
    // In version 1, a log could use this name for an event of its own.
    if (name.equals("meeting") && version > 1) {
      Meeting meeting = meetings.decode(line);
      deliver(() -> sink.meeting(thread, meeting));
    } else if (kind == null) {
      readEvent(line, name.equals("master") ? "masked" : name, thread, stack);
    } else {
      int place = stack == Code.NO_STACK ? places.lineOfLog(input.lineNumber()) : stack;
      accesses.add(line, thread, kind, place);
    }
  }

  private void readEvent(Fields line, String name, int thread, int stack) {
    Callback callback = callbackNamed(name);
    List<Event> events = decoder.decode(line, callback, name, thread, stack);
    if (callback != Callback.OTHER) {
      line.rejectUnread();
    } else if (unknownEvents.add(name)) {
      warnIfMistaken(line, name);
    }
    if (callback == Callback.ALLOCATE
        || callback == Callback.DEALLOCATE
        || callback == Callback.THREAD_JOIN) {
      // Earlier accesses of every thread belong to the life that ends here.
      accesses.flushAll();
    } else {
      accesses.flush(thread);
    }
    deliver(() -> events.forEach(sink::event));
  }

  private Callback callbackNamed(String name) {
    Callback callback = Callback.named(name);
    return version < SINCE.getOrDefault(callback, 1) ? Callback.OTHER : callback;
  }

  private void deliver(Runnable delivery) {
    try {
      delivery.run();
    } catch (ImpossibleEventException e) {
      throw input.error(String.valueOf(e.getMessage()));
    }
  }

  /** A slip in an event's name would silently drop an access or a synchronisation. */
  private void warnIfMistaken(Fields line, String name) {
    String unknown = "the event " + Fields.show(name) + " is unknown to the built-in rules";
    Stream<String> events =
        Arrays.stream(Callback.values())
            .filter(
                callback ->
                    callback != Callback.OTHER && version >= SINCE.getOrDefault(callback, 1))
            .map(Callback::eventName);
    Stream<String> kinds = Arrays.stream(AccessKind.values()).map(AccessKind::word);
    String meant = Spelling.closest(name, Stream.concat(kinds, events).toList());
    if (meant != null) {
      warn("misspelt_event", unknown + "; did you mean \"" + meant + "\"?");
    } else if (line.has("address")) {
      warn(
          "misspelt_event",
          unknown + " but has an address; accesses are read, write, atomic_read and atomic_write");
    }
  }

  private void warn(String cause, String problem) {
    sink.warn(Warning.incomplete(cause, file + ":" + input.lineNumber() + ": " + problem));
  }
}
