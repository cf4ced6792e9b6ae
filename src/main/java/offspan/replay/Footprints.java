package offspan.replay;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import offspan.trace.Footprint;
import org.jspecify.annotations.Nullable;

/** The paper's LoadStore: cuts footprints at the borders of blocks, and stores each one once. */
final class Footprints {
  /** Past this many, forget the footprints seen so far. A repeat is then stored again. */
  private static final int REMEMBERED = 1 << 20;

  /** What a footprint came to, for one task while the memory was in one state. */
  private record Resolved(
      Footprint footprint, int task, int memoryVersion, int number, boolean threadLocal) {}

  private final Ledger ledger;
  private final Memory memory;
  private final Runs runs = new Runs();
  private final @Nullable Resolved[] recent = new Resolved[1 << 13];

  /** By a first hash: 32 bits of a second one, then the footprint's number. */
  private final Long2LongMap known = new Long2LongOpenHashMap();

  private boolean threadLocal;
  private int count;

  Footprints(Ledger ledger, Memory memory) {
    this.ledger = ledger;
    this.memory = memory;
  }

  /** The number of a footprint, in the memory that is live now; 0 if all is the runtime's. */
  int numberOf(Footprint footprint, ThreadState thread) {
    int task = thread.idle() ? 0 : thread.task().id;
    int place = HashCommon.mix(footprint.hashCode() + thread.number) & (recent.length - 1);
    Resolved resolved = recent[place];
    if (resolved != null
        && resolved.memoryVersion() == memory.version()
        && resolved.task() == task
        && resolved.footprint().equals(footprint)) {
      threadLocal = resolved.threadLocal();
      return resolved.number();
    }
    runs.clear();
    threadLocal = false;
    for (int run = 0; run < footprint.runs(); run++) {
      cut(footprint, run, task, thread.number);
    }
    int number = runs.size() == 0 ? 0 : store();
    if (footprint.runs() <= 64) {
      recent[place] = new Resolved(footprint, task, memory.version(), number, threadLocal);
    }
    return number;
  }

  /** Whether the footprint numbered last touches its own thread's thread-local storage. */
  boolean threadLocal() {
    return threadLocal;
  }

  boolean isEmpty() {
    return count == 0;
  }

  private void cut(Footprint footprint, int run, int task, int thread) {
    long length = footprint.length(run);
    long stride = footprint.stride(run);
    long address = footprint.address(run);
    long done = 0; // Of a piece that spans several blocks.
    for (long left = footprint.count(run); left > 0; ) {
      Memory.Extent extent = memory.at(address + done);
      long room = extent.end() - address - length;
      long bytes = length - done + Math.min(room, 0);
      long pieces = done > 0 || room < 0 || left == 1 ? 1 : Math.min(left, room / stride + 1);
      if (extent.block() != Memory.RUNTIME) {
        boolean own = task != 0 && extent.owner().task() == task;
        runs.add(footprint.site(run), extent.block(), own, address + done, bytes);
        runs.repeatLast(stride, pieces);
        threadLocal |= extent.owner().localTo() == thread;
      }
      done = room < 0 ? done + bytes : 0;
      if (done == 0) {
        address += pieces * stride;
        left -= pieces;
      }
    }
  }

  private int store() {
    long hash = runs.hash(0x9e3779b97f4a7c15L);
    long check = runs.hash(0xd1b54a32d192ed03L) << 32;
    long entry = known.get(hash);
    if (entry != 0 && entry >>> 32 << 32 == check) {
      return (int) entry;
    }
    count++;
    runs.writeTo(ledger, count);
    if (known.size() == REMEMBERED) {
      known.clear();
    }
    known.put(hash, check | count);
    return count;
  }
}
