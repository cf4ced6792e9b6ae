package offspan.trace.recorded;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.Footprint;
import offspan.trace.TraceSink;
import org.jspecify.annotations.Nullable;

/** Decodes the records of one thread's log, an event at a time. */
final class ThreadLog {
  private static final int EVENT = 1;
  private static final int SITE = 2;
  private static final int FOOTPRINT = 3;
  private static final int REPEAT = 4;
  private static final int FORGET = 5;
  private static final int OPERANDS = 4;

  private final int thread;
  private final Blocks in;
  private final Code code;
  private final EventTypes types;
  private final long[] operands = new long[EventTypes.COUNT * OPERANDS];
  private final Int2ObjectMap<LoggedSite> sites = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Footprint> repeatable = new Int2ObjectOpenHashMap<>();
  private long clock;

  ThreadLog(int thread, Blocks in, Code code, EventTypes types) {
    this.thread = thread;
    this.in = in;
    this.code = code;
    this.types = types;
  }

  /** When the event that {@link #advance} returned last happened, among those of all threads. */
  long clock() {
    return clock;
  }

  /** Feeds the accesses before the next event to a sink, and returns that event if there is one. */
  @Nullable Event advance(TraceSink sink) {
    while (in.hasRecord()) {
      switch (in.nextByte()) {
        case EVENT -> {
          return event();
        }
        case SITE -> site();
        case FOOTPRINT -> sink.accesses(thread, footprint());
        case REPEAT -> sink.accesses(thread, defined(repeatable.get(in.nextShort())));
        case FORGET -> repeatable.clear();
        default -> throw in.damage("a record is of no known kind");
      }
    }
    return null;
  }

  private Event event() {
    int callback = in.nextByte();
    int kind = in.nextByte();
    int flags = in.nextByte();
    if (callback >= EventTypes.COUNT) {
      throw in.damage("an event is of no known kind");
    }
    clock += in.nextVarint();
    int site = (int) in.nextVarint();
    int stack = site == 0 ? Code.NO_STACK : defined(sites.get(site - 1)).stack();
    int at = callback * OPERANDS;
    for (int changed = flags >> 2 & 15; changed != 0; changed &= changed - 1) {
      operands[at + Integer.numberOfTrailingZeros(changed)] += in.nextDelta();
    }
    return new Event(
        thread,
        types.of(callback, kind, flags & 3),
        operands[at],
        operands[at + 1],
        operands[at + 2],
        operands[at + 3],
        stack);
  }

  private void site() {
    int slot = (int) in.nextVarint();
    int shape = (int) in.nextVarint();
    LongArrayList pcs = new LongArrayList();
    for (long pc = in.nextVarint(); pc != 0; pc = in.nextVarint()) {
      pcs.add(pc);
    }
    int stack = Code.NO_STACK;
    while (!pcs.isEmpty()) {
      stack = code.stack(stack, pcs.popLong());
    }
    sites.put(slot, new LoggedSite(stack, shape));
  }

  private Footprint footprint() {
    int place = in.nextShort();
    List<LoggedRun> runs = new ArrayList<>();
    long address = 0;
    for (int left = in.nextShort(); left > 0; left--) {
      LoggedSite site = defined(sites.get((int) in.nextVarint()));
      address += in.nextDelta();
      long length = in.nextVarint();
      long stride = in.nextVarint();
      LoggedRun.Bytes bytes =
          new LoggedRun.Bytes(address, length, stride, stride == 0 ? 1 : in.nextVarint());
      if (!site.isAccess() || !bytes.possible()) {
        throw in.damage("a footprint holds an impossible access");
      }
      runs.add(new LoggedRun(site, bytes));
    }
    Footprint footprint = Roles.assign(runs, code);
    repeatable.put(place, footprint);
    return footprint;
  }

  private <T> T defined(@Nullable T referent) {
    if (referent == null) {
      throw in.damage("a record refers to one that does not exist");
    }
    return referent;
  }
}
