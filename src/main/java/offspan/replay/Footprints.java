package offspan.replay;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import offspan.trace.Footprint;

/** The paper's LoadStore: cuts footprints at the borders of blocks, and stores each one once. */
final class Footprints {
  /** What recent footprints came to, for one task while the memory was in one state. */
  private static final class Resolved {
    long serial;
    int task;
    int memoryVersion;
    int number;
    boolean threadLocal;
  }

  /** Small footprints come by the million, and it matters less if one is stored twice. */
  private static final int FEW_RUNS = 8;

  private final Ledger ledger;
  private final Memory memory;
  private final Runs runs = new Runs();
  private final Resolved[] recent = new Resolved[1 << 12];
  private final StoredFootprints small = new StoredFootprints(1 << 16);
  private final StoredFootprints large = new StoredFootprints(1 << 20);

  private boolean threadLocal;
  private int count;

  Footprints(Ledger ledger, Memory memory) {
    this.ledger = ledger;
    this.memory = memory;
    Arrays.setAll(recent, unused -> new Resolved());
  }

  /** The number of a footprint, in the memory that is live now; 0 if all is the runtime's. */
  int numberOf(Footprint footprint, ThreadState thread) {
    int task = thread.idle() ? 0 : thread.task().id;
    Resolved resolved = recent[(int) HashCommon.mix(footprint.serial()) & (recent.length - 1)];
    if (resolved.serial != footprint.serial()
        || resolved.memoryVersion != memory.version()
        || resolved.task != task) {
      runs.clear();
      threadLocal = false;
      for (int run = 0; run < footprint.runs(); run++) {
        cut(footprint, run, task, thread.number);
      }
      resolved.serial = footprint.serial();
      resolved.memoryVersion = memory.version();
      resolved.task = task;
      resolved.number = runs.size() == 0 ? 0 : store();
      resolved.threadLocal = threadLocal;
    }
    threadLocal = resolved.threadLocal;
    return resolved.number;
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
      long pieces =
          done > 0 || room < 0 ? 1 : (left - 1) * stride <= room ? left : room / stride + 1;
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
    int number = (runs.size() <= FEW_RUNS ? small : large).numberOf(runs, count + 1);
    if (number > count) {
      count = number;
      runs.writeTo(ledger, number);
    }
    return number;
  }
}
