package offspan.trace.sword;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import offspan.trace.Callback;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.FootprintBuilder;
import offspan.trace.TraceSink;

/** Streams the records of a range to the sink, as footprints and mutex events. */
final class RecordPlayer {
  private final BlockReader reader;
  private final Sites sites;
  private final Bodies bodies;
  private final TraceSink sink;
  private final FootprintBuilder footprint = new FootprintBuilder();
  private final Map<ThreadLog, Set<Long>> held = new HashMap<>();
  private final Map<String, EventType> acquired = new HashMap<>();
  private final Map<String, EventType> released = new HashMap<>();

  /** How many records have been played, of the ranges that a fork has divided. */
  private final Map<Line, Long> divided = new HashMap<>();

  private boolean inTask;

  RecordPlayer(BlockReader reader, Sites sites, Bodies bodies, TraceSink sink) {
    this.reader = reader;
    this.sites = sites;
    this.bodies = bodies;
    this.sink = sink;
  }

  /** How many of the line's records {@link #playUpTo} has passed. */
  long position(Line line) {
    return divided.getOrDefault(line, 0L);
  }

  /** Plays on to just before the line's record number {@code end}. */
  void playUpTo(Line line, long end) {
    if (end > position(line)) {
      play(line, position(line), end);
      divided.put(line, end);
    }
  }

  void playRest(Line line) {
    play(line, position(line), Long.MAX_VALUE);
    divided.remove(line);
  }

  private void play(Line line, long from, long to) {
    ThreadLog thread = line.thread;
    inTask = false;
    long start = 0;
    for (int block = line.firstBlock; block < line.endBlock && start < to; block++) {
      int count = thread.blocks.get(block).records();
      if (start + count > from) {
        playBlock(
            thread, block, (int) Math.max(from - start, 0), (int) Math.min(to - start, count));
      }
      start += count;
    }
    flush(thread);
  }

  private void playBlock(ThreadLog thread, int block, int from, int to) {
    Records records = reader.load(thread, block);
    boolean trusted = !thread.untrusted.get(block);
    for (int record = from; record < to; record++) {
      if (!records.isAccess(record)) {
        mutexEvent(thread, records, record);
      } else if (trusted) {
        int site = sites.of(records, record);
        inTask = bodies.inTask(site, inTask);
        if (!inTask) {
          footprint.add(site, records.address(record), records.size(record));
        }
        if (footprint.isFull()) {
          flush(thread);
        }
      }
    }
  }

  /** Passes over an event that does not pair up: the survey has reported it, with its place. */
  private void mutexEvent(ThreadLog thread, Records records, int record) {
    Set<Long> mutexes = held.computeIfAbsent(thread, unused -> new HashSet<>());
    long waitId = records.waitId(record);
    boolean acquires = records.isAcquire(record);
    if (acquires ? mutexes.add(waitId) : mutexes.remove(waitId)) {
      flush(thread);
      Callback callback = acquires ? Callback.MUTEX_ACQUIRED : Callback.MUTEX_RELEASED;
      EventType type =
          (acquires ? acquired : released)
              .computeIfAbsent(
                  mutexKind(records.mutexKind(record)),
                  kind -> EventType.of(callback, kind, Endpoint.NONE));
      sink.event(Event.of(thread.number, type, waitId));
    }
  }

  /** Kinds are numbered from 1 since OpenMP 5.0, and from 0x10 in OMPT's drafts. */
  private static String mutexKind(int kind) {
    return switch (kind) {
      case 2 -> "test_lock";
      case 3, 0x12 -> "nest_lock";
      case 4 -> "test_nest_lock";
      case 5, 0x13 -> "critical";
      case 6, 0x14 -> "atomic";
      case 7, 0x20 -> "ordered";
      default -> "lock";
    };
  }

  private void flush(ThreadLog thread) {
    if (!footprint.isEmpty()) {
      sink.accesses(thread.number, footprint.build());
    }
  }
}
