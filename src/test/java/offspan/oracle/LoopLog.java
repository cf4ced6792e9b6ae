package offspan.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Loop;

/** Logs one thread's part in a loop as the recorder would, but with a witness for every meeting. */
final class LoopLog {
  /** An access, after so many events of the thread. */
  private record Made(Access access, int iteration, int events) {}

  private final LogWriter log;
  private final int thread;
  private final Loop loop;
  private final int begun;
  private final List<Made> made = new ArrayList<>();
  private final Map<Integer, Integer> starts = new HashMap<>();
  private final Map<Integer, Integer> ends = new HashMap<>();
  private int iteration = -1;

  LoopLog(LogWriter log, int thread, Loop loop) {
    this.log = log;
    this.thread = thread;
    this.loop = loop;
    begun = log.events(thread);
    if (!loop.quiet()) {
      log.boundary(thread, "begin");
    }
    log.work(thread, kind(), "begin");
  }

  void begin(int next) {
    if (loop.dynamic()) {
      log.chunk(thread, next);
    } else if (iteration >= 0 && !loop.quiet()) {
      log.boundary(thread, iteration, next, loop.chunk());
    }
    ends.put(iteration, log.events(thread));
    starts.put(next, log.events(thread));
    iteration = next;
  }

  void note(Access access) {
    made.add(new Made(access, iteration, log.events(thread)));
  }

  /** The chunks of a dynamic loop are units, and need no meetings. */
  void end() {
    ends.put(iteration, log.events(thread));
    if (!loop.quiet()) {
      log.boundary(thread, "end");
    }
    log.work(thread, kind(), "end");
    for (Made first : made) {
      for (Made second : made) {
        if (first.iteration < second.iteration && !loop.dynamic()) {
          first.access.commonByte(second.access).ifPresent(address -> meet(first, second, address));
        }
      }
    }
  }

  private void meet(Made first, Made second, long address) {
    int now = log.events(thread);
    String side = "'iteration':%s,'events_ago':%s,'events_%s':%s";
    log.meeting(
        thread,
        "'id':%s,'chunk':%s,'iterations':%s,'events_ago':%s"
            .formatted(begun, loop.chunk(), loop.iterations().size(), now - begun),
        address,
        log.side(
            first.access,
            side.formatted(
                first.iteration,
                now - first.events,
                "after",
                ends.get(first.iteration) - first.events)),
        log.side(
            second.access,
            side.formatted(
                second.iteration,
                now - second.events,
                "before",
                second.events - starts.get(second.iteration))));
  }

  private String kind() {
    return loop.dynamic() ? "loop_dynamic" : "loop_static";
  }
}
