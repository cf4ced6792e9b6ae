package offspan.trace.sword;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.Footprint;
import offspan.trace.SourceFrame;
import offspan.trace.TraceSink;
import offspan.trace.Warning;

/**
 * Keeps what the reader says, and spells a thread's part in a short notation: {@code fork} and
 * {@code join}, a task in {@code [ ]}, a barrier as {@code |}, an uncertain fork in {@code ?( )?},
 * a mutex as {@code +id} and {@code -id}, and accesses as their source lines.
 */
final class Recording implements TraceSink {
  private record Word(int thread, String text) {}

  final Code code = new Code();
  final List<Event> events = new ArrayList<>();
  final List<Footprint> footprints = new ArrayList<>();
  final List<Warning> warnings = new ArrayList<>();
  private final List<Word> words = new ArrayList<>();

  static Recording of(Path log) {
    return of(new SwordTrace(log, null));
  }

  static Recording of(SwordTrace trace) {
    Recording recording = new Recording();
    trace.read(recording.code, recording);
    return recording;
  }

  String thread(int thread) {
    return words.stream()
        .filter(word -> word.thread() == thread)
        .map(Word::text)
        .collect(Collectors.joining(" "));
  }

  /** The lines of all threads' accesses, and the barriers of thread 0. */
  String intervals() {
    return words.stream()
        .filter(word -> word.text().equals("|") ? word.thread() == 0 : word.text().matches("\\d+"))
        .map(Word::text)
        .collect(Collectors.joining(" "));
  }

  /** The causes that rule out a clean verdict. */
  List<String> faults() {
    return warnings.stream().filter(Warning::incomplete).map(Warning::cause).toList();
  }

  String message(String cause) {
    return warnings.stream()
        .filter(warning -> warning.cause().equals(cause))
        .map(Warning::message)
        .collect(Collectors.joining());
  }

  @Override
  public void event(Event event) {
    events.add(event);
    boolean begins = event.type().endpoint().begins();
    String text =
        switch (event.type().callback()) {
          case PARALLEL_BEGIN -> "fork";
          case PARALLEL_END -> "join";
          case IMPLICIT_TASK -> begins ? "[" : "]";
          case UNCERTAIN_FORK -> begins ? "?(" : ")?";
          case SYNC_REGION -> begins ? "" : "|";
          case MUTEX_ACQUIRED -> "+" + event.id();
          case MUTEX_RELEASED -> "-" + event.id();
          default -> throw new AssertionError(event);
        };
    if (!text.isEmpty()) {
      words.add(new Word(event.thread(), text));
    }
  }

  @Override
  public void accesses(int thread, Footprint footprint) {
    footprints.add(footprint);
    IntStream.range(0, footprint.runs())
        .map(footprint::site)
        .distinct()
        .forEach(site -> words.add(new Word(thread, Long.toString(lineOf(site)))));
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  private long lineOf(int site) {
    long pc = code.stacks().get(code.sites().get(site - 1).stack() - 1).pc();
    List<SourceFrame> frames = code.sourceOf(pc);
    return frames.isEmpty() ? pc : frames.get(0).line();
  }
}
