package offspan.trace.sword;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import offspan.trace.sword.BlockReader.BadBlockException;
import offspan.trace.sword.Findings.Cause;
import offspan.trace.sword.ThreadLog.Block;

/**
 * The first pass over a data file: indexes its blocks, enters its sites, and marks the blocks that
 * cannot be trusted.
 *
 * <p>SWORD refills a full block's buffer while it is still being compressed, so any part of a full
 * block may hold the next block's records in place of its own. Two things betray that: the copy,
 * and mutex events that no longer pair up.
 */
final class Survey {
  /**
   * How many accesses in a row two blocks must share to count as a copy. A few are normal, because
   * each block of a loop logs the loop's invariant reads afresh.
   */
  private static final int COPIED_ACCESSES = 32;

  private static final String OVERWRITTEN = "SWORD overwrote a full block while compressing it";

  /** The latest event on a mutex. */
  private static final class Mutex {
    boolean held;
    int block;
  }

  private final ThreadLog thread;
  private final BlockReader reader;
  private final Sites sites;
  private final Findings findings;
  private final Map<Long, Mutex> mutexes = new HashMap<>();
  private final BitSet full = new BitSet();

  /** The blocks that come straight after bytes which could not be decoded. */
  private final BitSet afterGap = new BitSet();

  Survey(ThreadLog thread, BlockReader reader, Sites sites, Findings findings) {
    this.thread = thread;
    this.reader = reader;
    this.sites = sites;
    this.findings = findings;
  }

  void run(RegionTree tree) {
    long begin = 0;
    for (Line line : thread.lines) {
      line.firstBlock = thread.blocks.size();
      range(line, begin, tree.sitesSeenIn(line));
      line.endBlock = thread.blocks.size();
      begin = line.end;
    }
    if (!full.isEmpty()) {
      findings.add(
          Cause.FULL_BLOCKS,
          place(full.nextSetBit(0)),
          "SWORD can overwrite a full block like this one and leave no sign, which loses races");
    }
  }

  private void range(Line line, long begin, BitSet seen) {
    long offset = begin;
    try {
      while (offset < line.end) {
        long next = reader.expand(thread, offset, line.end);
        block(line, offset, seen);
        offset = next;
      }
    } catch (BadBlockException e) {
      afterGap.set(thread.blocks.size());
      // A file that is shorter than its ranges was reported with the metafile.
      if (!e.cutShort) {
        findings.add(
            Cause.DAMAGED_BLOCK,
            thread.placeOfByte(offset),
            e.getMessage() + "; the data up to byte " + line.end + " is left out");
      }
    }
  }

  private void block(Line line, long offset, BitSet seen) {
    Records records = reader.records();
    int index = thread.blocks.size();
    boolean hasAccesses = false;
    boolean hasMutexes = false;
    for (int record = 0; record < records.count; record++) {
      if (records.isAccess(record)) {
        seen.set(sites.of(records, record));
        hasAccesses = true;
      } else {
        hasMutexes = true;
      }
    }
    thread.blocks.add(new Block(offset, records.count, hasAccesses));
    full.set(index, records.count == Records.PER_FULL_BLOCK);
    if (index > line.firstBlock
        && full.get(index - 1)
        && isCopiedInto(reader.previous(), records)) {
      thread.untrusted.set(index - 1);
      findings.add(
          Cause.OVERWRITTEN_BLOCK,
          place(index - 1),
          "the block repeats records of the next, as when " + OVERWRITTEN + "; it is left out");
    }
    for (int record = 0; hasMutexes && record < records.count; record++) {
      if (!records.isAccess(record)) {
        mutexEvent(index, records.waitId(record), records.isAcquire(record));
      }
    }
  }

  private static boolean isCopiedInto(Records earlier, Records later) {
    int shared = 0;
    for (int record = 0; record < later.count && shared < COPIED_ACCESSES; record++) {
      if (!later.sameAs(earlier, record)) {
        shared = 0;
      } else if (later.isAccess(record)) {
        shared++;
      }
    }
    return shared == COPIED_ACCESSES;
  }

  private void mutexEvent(int block, long waitId, boolean acquires) {
    Mutex mutex = mutexes.computeIfAbsent(waitId, unused -> new Mutex());
    if (mutex.held == acquires) {
      String fault = acquires ? " is acquired while held" : " is released while not held";
      unpaired(mutex.block, block, "mutex 0x" + Long.toHexString(waitId) + fault);
    }
    mutex.held = acquires;
    mutex.block = block;
  }

  /** Distrusts all from the first place where the missing event can have been lost. */
  private void unpaired(int since, int block, String fault) {
    int gap = afterGap.nextSetBit(since);
    int overwritten = full.nextSetBit(since);
    if (gap >= 0) {
      thread.untrusted.set(gap, block + 1);
    }
    if (overwritten >= 0) {
      thread.untrusted.set(overwritten, block + 1);
      findings.add(
          Cause.OVERWRITTEN_BLOCK,
          place(block),
          fault
              + ", as when "
              + OVERWRITTEN
              + "; the accesses from byte "
              + thread.blocks.get(overwritten).offset()
              + " to the end of this block are left out");
    } else if (gap < 0) {
      findings.add(
          Cause.UNBALANCED_MUTEX,
          place(block),
          fault + " by this thread, so the log does not show what it protects");
    }
  }

  private String place(int block) {
    return thread.placeOfByte(thread.blocks.get(block).offset());
  }
}
