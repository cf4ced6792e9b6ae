package offspan.replay;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayDeque;
import java.util.Deque;
import offspan.trace.Event;

/** Follows where on its thread's stack each reported frame lies, until another takes its place. */
final class StackFrames {
  private record Frame(int begun, long pc, long base) {}

  private final Ledger ledger;

  /** By thread, innermost first. */
  private final Int2ObjectMap<Deque<Frame>> live = new Int2ObjectLinkedOpenHashMap<>();

  StackFrames(Ledger ledger) {
    this.ledger = ledger;
  }

  /** A frame is reported at the end of the open segment, just before the event {@code next}. */
  void add(ThreadState thread, Event report, int next) {
    Deque<Frame> frames = live.computeIfAbsent(thread.number, unused -> new ArrayDeque<>());
    while (!frames.isEmpty() && frames.peek().base() <= report.value()) {
      write(frames.pop(), thread.number, next);
    }
    frames.push(new Frame(thread.segment(), report.id(), report.value()));
  }

  void finish() {
    live.forEach(
        (thread, frames) -> frames.forEach(frame -> write(frame, thread, Integer.MAX_VALUE)));
  }

  private void write(Frame frame, int thread, int ended) {
    ledger
        .row(Table.STACK_FRAMES)
        .add(frame.begun())
        .add(ended)
        .add(thread)
        .add(frame.pc())
        .add(frame.base());
  }
}
