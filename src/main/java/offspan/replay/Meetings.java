package offspan.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import offspan.trace.ImpossibleEventException;
import offspan.trace.Meeting;

/** Finds the segments in which two iterations met, and writes down the meeting and its loops. */
final class Meetings {
  private record LoopName(int thread, long id) {}

  private final Ledger ledger;
  private final Memory memory;
  private final Map<LoopName, Integer> loops = new HashMap<>();
  private int count;

  Meetings(Ledger ledger, Memory memory) {
    this.ledger = ledger;
    this.memory = memory;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void add(ThreadState thread, Meeting meeting) {
    Meeting.Side first = meeting.first();
    Meeting.Side second = meeting.second();
    long between = first.eventsAgo() - second.eventsAgo();
    if (first.eventsInIteration() > between - second.eventsInIteration() || between < 0) {
      throw new ImpossibleEventException("the second iteration begins before the first has ended");
    }
    int firstSegment = segment(thread, first.eventsAgo());
    Memory.Extent place = memory.at(meeting.address());
    if (place.block() == Memory.RUNTIME) {
      return;
    }
    int firstLoop = numberOf(thread, first);
    int secondLoop = numberOf(thread, second);
    Rows row = ledger.row(Table.MEETING_ROWS).add(++count);
    row.add(firstSegment).add(first.site()).add(firstLoop).add(first.iteration());
    row.add(segment(thread, first.eventsAgo() - first.eventsInIteration()));
    row.add(segment(thread, second.eventsAgo())).add(second.site()).add(secondLoop);
    row.add(second.iteration());
    row.add(segment(thread, second.eventsAgo() + second.eventsInIteration()));
    row.add(place.block()).add(place.object()).add(meeting.address()).add(meeting.length());
    row.add(meeting.direction().ordinal());
  }

  private int numberOf(ThreadState thread, Meeting.Side side) {
    Meeting.Loop loop = side.loop();
    int begun = segment(thread, Math.max(loop.eventsAgo(), side.eventsAgo()));
    return loops.computeIfAbsent(
        new LoopName(thread.number, loop.id()),
        unused -> {
          Meeting.Directive directive = loop.directive();
          Rows row =
              ledger.row(Table.LOOP_ROWS).add(loops.size() + 1L).add(begun).add(loop.stack());
          row.add(directive.construct().ordinal()).add(directive.schedule().ordinal());
          row.add(directive.chunk()).add(directive.iterations()).add(directive.lanes());
          directive.clauses().stream()
              .sorted()
              .forEach(
                  each ->
                      ledger.row(Table.LOOP_CLAUSES).add(loops.size() + 1L).add(each.ordinal()));
          return loops.size() + 1;
        });
  }

  private static int segment(ThreadState thread, long eventsAgo) {
    IntArrayList recent = thread.recentSegments;
    if (eventsAgo >= recent.size()) {
      throw new ImpossibleEventException(
          "a meeting counts back past the start of its thread, or past a barrier of its team");
    }
    return recent.getInt(recent.size() - 1 - (int) eventsAgo);
  }
}
