package offspan.trace.recorded;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Objects;
import offspan.trace.AccessSink;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.Footprint;
import offspan.trace.FootprintBuilder;
import offspan.trace.TraceSink;
import org.jspecify.annotations.Nullable;

/** Decodes the records of one thread's log, an event at a time. */
final class ThreadLog implements EventSource {
  private static final int EVENT = 1;
  private static final int SITE = 2;
  private static final int FOOTPRINT = 3;
  private static final int REPEAT = 4;
  private static final int FORGET = 5;
  private static final int SCATTER = 6;
  private static final int MEETING = 7;
  private static final int UPDATE = 8;
  private static final int OPERANDS = 4;

  private final int thread;
  private final Blocks in;
  private final Code code;
  private final EventTypes types;
  private final long[] operands = new long[EventTypes.COUNT * OPERANDS];
  private final Int2ObjectMap<LoggedSite> sites = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<LoggedFootprint> repeatable = new Int2ObjectOpenHashMap<>();
  private final FootprintBuilder builder = new FootprintBuilder();
  private long clock;
  private @Nullable Event current;
  private int mutexesHeld;

  /** What is left of an atomic update once its load has been returned. */
  private @Nullable Update update;

  private record Update(LoggedFootprint access, Event store) {}

  ThreadLog(int thread, Blocks in, Code code, EventTypes types) {
    this.thread = thread;
    this.in = in;
    this.code = code;
    this.types = types;
  }

  @Override
  public long clock() {
    return clock;
  }

  @Override
  public boolean advance(TraceSink sink) {
    current = next(sink);
    return current != null;
  }

  @Override
  public void deliver(TraceSink sink) {
    sink.event(Objects.requireNonNull(current));
  }

  /** Roughly what part of the log has been read. */
  double fractionRead() {
    return in.fractionRead();
  }

  /** Feeds the accesses before the next event to a sink, and returns that event if there is one. */
  @Nullable Event next(AccessSink sink) {
    Update rest = update;
    if (rest != null) {
      update = null;
      deliver(rest.access(), sink);
      return rest.store();
    }
    while (in.hasRecord()) {
      switch (in.nextByte()) {
        case EVENT -> {
          return event();
        }
        case UPDATE -> {
          return loadOfUpdate();
        }
        case SITE -> site();
        case FOOTPRINT -> deliver(footprint(), sink);
        case SCATTER -> deliver(scatter(), sink);
        case REPEAT -> deliver(defined(repeatable.get(in.nextShort())), sink);
        case MEETING ->
            sink.meeting(thread, new MeetingRecord(in, slot -> defined(sites.get(slot))).read());
        case FORGET -> repeatable.clear();
        default -> throw in.damage("a record is of no known kind");
      }
    }
    return null;
  }

  private void deliver(LoggedFootprint footprint, AccessSink sink) {
    sink.accesses(thread, mutexesHeld > 0 ? footprint.withRoles(code) : footprint.plain());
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
    EventType type = types.of(callback, kind, flags & 3);
    if (type.callback() == Callback.MUTEX_ACQUIRED) {
      mutexesHeld++;
    } else if (type.callback() == Callback.MUTEX_RELEASED) {
      mutexesHeld = Math.max(0, mutexesHeld - 1);
    } else if (type.callback() == Callback.MARK) {
      type = EventType.of(Callback.MARK, name(), Endpoint.NONE);
    }
    return new Event(
        thread, type, operands[at], operands[at + 1], operands[at + 2], operands[at + 3], stack);
  }

  private Event loadOfUpdate() {
    int order = in.nextByte();
    clock += in.nextVarint();
    int stack = defined(sites.get((int) in.nextVarint())).stack();
    LoggedSite site = defined(sites.get((int) in.nextVarint()));
    long address = operands[EventTypes.ATOMIC_LOAD * OPERANDS] += in.nextDelta();
    if (!site.isAccess() || !possible(address, site.size(), 0, 1)) {
      throw in.damage("a footprint holds an impossible access");
    }
    builder.append(site.number(), address, site.size(), 0, 1);
    EventType load = types.of(EventTypes.ATOMIC_LOAD, order, 0);
    EventType store = types.of(EventTypes.ATOMIC_STORE, order, 0);
    update =
        new Update(
            new LoggedFootprint(builder.build(), new LoggedSite[] {site}),
            new Event(thread, store, address, 0, 1, site.size(), stack));
    return new Event(thread, load, address, 0, 0, site.size(), stack);
  }

  private String name() {
    byte[] bytes = new byte[in.nextByte()];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) in.nextByte();
    }
    return new String(bytes, UTF_8);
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
    sites.put(slot, LoggedSite.of(stack, shape, code));
  }

  private LoggedFootprint footprint() {
    int place = in.nextShort();
    LoggedSite[] siteOfRun = new LoggedSite[in.nextShort()];
    long address = 0;
    LoggedSite site = null;
    for (int run = 0, slot = 0; run < siteOfRun.length; run++) {
      int previous = slot;
      slot = (int) in.nextVarint();
      site = site != null && slot == previous ? site : defined(sites.get(slot));
      address += in.nextDelta();
      long length = in.nextVarint();
      long stride = in.nextVarint();
      long count = stride == 0 ? 1 : in.nextVarint();
      if (!site.isAccess() || !possible(address, length, stride, count)) {
        throw in.damage("a footprint holds an impossible access");
      }
      builder.append(site.number(), address, length, stride, count);
      siteOfRun[run] = site;
    }
    LoggedFootprint footprint = new LoggedFootprint(builder.build(), siteOfRun);
    repeatable.put(place, footprint);
    return footprint;
  }

  private LoggedFootprint scatter() {
    int place = in.nextShort();
    int count = in.nextShort();
    LoggedSite site = defined(sites.get((int) in.nextVarint()));
    long size = site.size();
    if (!site.isAccess() || size == 0 || count == 0) {
      throw in.damage("a footprint holds an impossible access");
    }
    long element = 0;
    for (long limit = Footprint.ADDRESS_LIMIT / size - 1; count > 0; count--) {
      long gap = in.nextVarint();
      if (gap < 0 || gap >= limit - element) {
        throw in.damage("a footprint holds an impossible access");
      }
      element += gap;
      builder.add(site.number(), element * size, size);
    }
    Footprint plain = builder.build();
    LoggedSite[] siteOfRun = new LoggedSite[plain.runs()];
    Arrays.fill(siteOfRun, site);
    LoggedFootprint footprint = new LoggedFootprint(plain, siteOfRun);
    repeatable.put(place, footprint);
    return footprint;
  }

  private static boolean possible(long address, long length, long stride, long count) {
    long room = Footprint.ADDRESS_LIMIT - address - length;
    return (address | length | room) >= 0
        && address < Footprint.ADDRESS_LIMIT
        && length > 0
        && (stride == 0 || (stride > length && count > 1 && fits(count - 1, stride, room)));
  }

  /** Whether a product is at most {@code room}. Most are seen to be without a division. */
  private static boolean fits(long count, long stride, long room) {
    return (count | stride) >>> 31 == 0 ? count * stride <= room : count <= room / stride;
  }

  private <T> T defined(@Nullable T referent) {
    if (referent == null) {
      throw in.damage("a record refers to one that does not exist");
    }
    return referent;
  }
}
