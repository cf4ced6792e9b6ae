package offspan.analysis;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.ArrayList;
import java.util.List;

/**
 * Sweeps upwards over strided runs and tells a listener which are present between any two borders.
 * It is exact to the byte, and steps over the repeats of a periodic pattern.
 */
final class Sweep {
  /** Hears of each stretch of bytes in which some piece is present and none begins or ends. */
  @FunctionalInterface
  interface Listener {
    void stretch(long address, long length, Sweep present);
  }

  private static final class Cursor {
    final Visitor visitor;
    final int kind;
    long hash;
    final long length;
    final long stride;
    final long end;

    /** The next border of one of its pieces. */
    long next;

    /** Its place among those present, or -1 between two pieces. */
    int slot = -1;

    Cursor(Visitor visitor, int kind, long address, long length, long stride, long count) {
      this.visitor = visitor;
      this.kind = kind;
      this.hash = HashCommon.murmurHash3(HashCommon.murmurHash3(visitor.group()) + visitor.site);
      this.length = length;
      this.stride = stride;
      this.end = address + (count - 1) * stride + length;
      this.next = address;
    }
  }

  private final Listener listener;
  private final ObjectHeapPriorityQueue<Cursor> borders =
      new ObjectHeapPriorityQueue<>((a, b) -> Long.compare(a.next, b.next));
  private final List<Cursor> present = new ArrayList<>();
  private final int[] presentByKind = new int[Screens.KINDS];
  private final boolean byRun;
  private int kinds;
  private int foreign;
  private long signature;
  private long position;

  /** With {@code byRun}, the signature tells apart two runs of one visitor. */
  Sweep(boolean byRun, Listener listener) {
    this.byRun = byRun;
    this.listener = listener;
  }

  /** Adds a run. Runs come in the order of their addresses. */
  void add(Visitor visitor, int kind, long address, long length, long stride, long count) {
    advanceTo(address);
    Cursor cursor = new Cursor(visitor, kind, address, length, stride, count);
    if (byRun) {
      cursor.hash =
          HashCommon.murmurHash3(HashCommon.murmurHash3(cursor.hash + address) + cursor.end);
    }
    borders.enqueue(cursor);
  }

  /** Sweeps to the end of the runs added so far. Further runs may then start anywhere. */
  void finish() {
    advanceTo(Long.MAX_VALUE);
  }

  /** The kinds of those present, as bits. */
  int kinds() {
    return kinds;
  }

  /** A hash of who is present. */
  long signature() {
    return signature;
  }

  boolean allOwn() {
    return foreign == 0;
  }

  /** Where the first of the runs that are present ends. */
  long nearestEnd() {
    long end = Long.MAX_VALUE;
    for (Cursor cursor : present) {
      end = Math.min(end, cursor.end);
    }
    return end;
  }

  int count() {
    return present.size();
  }

  Visitor visitor(int index) {
    return present.get(index).visitor;
  }

  private void advanceTo(long limit) {
    int steps = 0;
    while (!borders.isEmpty() && borders.first().next <= limit) {
      crossBorder();
      if (++steps > 8 * borders.size() + 16) {
        steps = 0;
        skipRepeats(limit);
      }
    }
    moveTo(limit);
  }

  private void crossBorder() {
    Cursor cursor = borders.first();
    moveTo(cursor.next);
    if (cursor.slot < 0) {
      enter(cursor);
      cursor.next += cursor.length;
    } else {
      leave(cursor);
      if (cursor.next >= cursor.end) {
        borders.dequeue();
        return;
      }
      cursor.next += cursor.stride - cursor.length;
    }
    borders.changed();
  }

  private void moveTo(long address) {
    if (address > position && !present.isEmpty()) {
      listener.stretch(position, address - position, this);
    }
    position = address;
  }

  private void enter(Cursor cursor) {
    cursor.slot = present.size();
    present.add(cursor);
    presentByKind[cursor.kind]++;
    kinds |= 1 << cursor.kind;
    signature += cursor.hash;
    foreign += cursor.visitor.own ? 0 : 1;
  }

  private void leave(Cursor cursor) {
    Cursor last = present.remove(present.size() - 1);
    if (last.slot != cursor.slot) {
      last.slot = cursor.slot;
      present.set(last.slot, last);
    }
    cursor.slot = -1;
    if (--presentByKind[cursor.kind] == 0) {
      kinds &= ~(1 << cursor.kind);
    }
    signature -= cursor.hash;
    foreign -= cursor.visitor.own ? 0 : 1;
  }

  /** Until a run begins or ends, the pattern repeats with the least common multiple of strides. */
  private void skipRepeats(long limit) {
    List<Cursor> cursors = drain();
    long horizon = cursors.stream().mapToLong(cursor -> cursor.end).reduce(limit, Math::min);
    List<Cursor> moving = cursors.stream().filter(cursor -> cursor.next < horizon).toList();
    cursors.forEach(borders::enqueue);
    long period = period(moving, (horizon - position) / 4);
    if (period == 0) {
      return;
    }
    long once = position + period;
    while (borders.first().next <= once) {
      crossBorder();
    }
    moveTo(once);
    long skipped = ((horizon - position) / period - 2) * period;
    List<Cursor> all = drain();
    moving.forEach(cursor -> cursor.next += skipped);
    all.forEach(borders::enqueue);
    position += skipped;
  }

  private List<Cursor> drain() {
    List<Cursor> cursors = new ArrayList<>(borders.size());
    while (!borders.isEmpty()) {
      cursors.add(borders.dequeue());
    }
    return cursors;
  }

  /** The least common multiple of the strides, or 0 if there is none up to {@code most}. */
  private static long period(List<Cursor> cursors, long most) {
    long period = 1;
    for (Cursor cursor : cursors) {
      long factor = cursor.stride / greatestCommonDivisor(period, cursor.stride);
      if (factor == 0 || factor > most / period) {
        return 0;
      }
      period *= factor;
    }
    return cursors.isEmpty() ? 0 : period;
  }

  private static long greatestCommonDivisor(long a, long b) {
    return b == 0 ? a : greatestCommonDivisor(b, a % b);
  }
}
