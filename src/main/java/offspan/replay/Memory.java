package offspan.replay;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import offspan.trace.Event;
import offspan.trace.Footprint;
import offspan.trace.ImpossibleEventException;
import org.jspecify.annotations.Nullable;

/**
 * The map of live memory. A block is a place where objects live, one after the other: an address
 * range of one kind. Footprints name blocks and not objects, so that they repeat when a program
 * allocates the same memory again.
 */
final class Memory {
  /**
   * Addresses from {@code start} up to {@code end} belong to {@code block} and {@code object}, or
   * to none if 0.
   */
  record Extent(long start, long end, int block, int object, Owner owner) {
    Extent within(long from, long to) {
      return new Extent(from, to, block, object, owner);
    }
  }

  /** The task that allocated an object, or 0; and the thread that it is local to, or -1. */
  record Owner(int task, int localTo) {
    static final Owner NOBODY = new Owner(0, -1);
  }

  /** The block of the runtime's own memory, where nothing else has been allocated. */
  static final int RUNTIME = -1;

  /** What a task's stack hides of the stack of the task that it suspended. */
  private record Loan(int task, long start, @Nullable Extent hidden) {}

  private final Ledger ledger;

  /** By a hash of its address, size and kind. */
  private final Long2IntOpenHashMap blocks = new Long2IntOpenHashMap();

  private Owner latestOwner = Owner.NOBODY;
  private final NavigableMap<Long, Extent> live = new TreeMap<>();
  private final NavigableMap<Long, Extent> pools = new TreeMap<>();
  private final Int2ObjectMap<List<Loan>> loansByThread = new Int2ObjectOpenHashMap<>();

  private final Extent[] cache = new Extent[6];
  private int cached;
  private long misses;
  private int version;

  Memory(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Starts an object, whose number is the event, and returns its block. */
  int allocate(ThreadState thread, Event allocation, int event) {
    long start = allocation.id();
    long end = start + allocation.size();
    if (start < 0 || end < start || end > Footprint.ADDRESS_LIMIT) {
      throw new ImpossibleEventException("the block lies outside the address space");
    }
    String kind = allocation.type().kind();
    int block =
        blocks.computeIfAbsent(
            HashCommon.murmurHash3(HashCommon.murmurHash3(start) + allocation.size())
                + kind.hashCode(),
            unused -> event);
    int owner = thread.idle() || allocation.related() != 0 ? 0 : thread.task().id;
    ledger
        .row(Table.OBJECT_ROWS)
        .add(event)
        .add(block)
        .add(owner)
        .add(thread.number)
        .add(ledger.numberOf(allocation.type()))
        .add(start)
        .add(allocation.value() == 0 ? allocation.size() : allocation.value())
        .add(allocation.stack());
    changed();
    if (kind.equals("runtime")) {
      vacate(start, end);
      pools.put(start, new Extent(start, end, RUNTIME, 0, Owner.NOBODY));
    } else if (end > start) {
      if (kind.equals("task") && owner != 0) {
        thread.task().data = start;
      }
      if (kind.equals("stack") && owner != 0) {
        loans(thread).add(new Loan(owner, start, live.get(start)));
      }
      vacate(start, end);
      Owner fresh = new Owner(owner, kind.equals("tls") ? thread.number : -1);
      latestOwner = fresh.equals(latestOwner) ? latestOwner : fresh;
      live.put(start, new Extent(start, end, block, event, latestOwner));
    }
    return block;
  }

  /** Ends the object that starts at an address, and returns its block, or 0 if there is none. */
  int deallocate(long address) {
    changed();
    Extent gone = live.remove(address);
    if (gone == null) {
      pools.remove(address);
    }
    return gone == null ? 0 : gone.block();
  }

  /** Gives the stacks of the tasks that have left a thread back to the tasks beneath them. */
  void unwind(ThreadState thread) {
    List<Loan> loans = loans(thread);
    while (!loans.isEmpty() && !carries(thread, loans.get(loans.size() - 1).task())) {
      Loan loan = loans.remove(loans.size() - 1);
      changed();
      Extent hidden = loan.hidden();
      live.remove(loan.start());
      if (hidden != null) {
        vacate(hidden.start(), hidden.end());
        live.put(hidden.start(), hidden);
      }
    }
  }

  /** The live extent around an address, or the gap between two. */
  Extent at(long address) {
    for (int index = 0; index < cached; index++) {
      Extent extent = cache[index];
      if (address >= extent.start() && address < extent.end()) {
        return extent;
      }
    }
    Extent extent = lookUp(address);
    cache[cached < cache.length ? cached++ : (int) (misses++ % cache.length)] = extent;
    return extent;
  }

  /** A number that changes whenever the map does. */
  int version() {
    return version;
  }

  private void changed() {
    version++;
    cached = 0;
  }

  private Extent lookUp(long address) {
    Extent extent = at(live, address);
    if (extent.block() != 0) {
      return extent;
    }
    Extent pool = at(pools, address);
    return pool.within(Math.max(extent.start(), pool.start()), Math.min(extent.end(), pool.end()));
  }

  private static Extent at(NavigableMap<Long, Extent> extents, long address) {
    Map.Entry<Long, Extent> below = extents.floorEntry(address);
    if (below != null && address < below.getValue().end()) {
      return below.getValue();
    }
    Long above = extents.higherKey(address);
    return new Extent(
        below == null ? 0 : below.getValue().end(),
        above == null ? Long.MAX_VALUE : above,
        0,
        0,
        Owner.NOBODY);
  }

  /** Takes a range away from the extents that overlap it. They keep what lies outside. */
  private void vacate(long start, long end) {
    for (Map.Entry<Long, Extent> entry = live.lowerEntry(end);
        entry != null && entry.getValue().end() > start;
        entry = live.lowerEntry(end)) {
      Extent old = entry.getValue();
      live.remove(old.start());
      if (old.start() < start) {
        live.put(old.start(), old.within(old.start(), start));
      }
      if (old.end() > end) {
        live.put(end, old.within(end, old.end()));
      }
    }
  }

  private List<Loan> loans(ThreadState thread) {
    return loansByThread.computeIfAbsent(thread.number, unused -> new ArrayList<>());
  }

  private static boolean carries(ThreadState thread, int task) {
    for (int level = thread.tasks.size() - 1; level >= 0; level--) {
      if (thread.tasks.get(level).id == task) {
        return true;
      }
    }
    return false;
  }
}
