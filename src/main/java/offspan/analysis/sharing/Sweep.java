package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Sweeps upwards over strided runs, and stops at each stretch of bytes in which some are present
 * and no piece begins or ends. It is exact to the byte, and steps over the repeats of a pattern.
 */
final class Sweep {
  /** A run that the sweep has reached. */
  static final class Cursor {
    final int run;
    private final int kind;
    private final long hash;
    private final long length;
    private final long stride;
    private final long end;

    /** The next border of one of its pieces. */
    private long next;

    /** Its place among those present, or -1 between two pieces. */
    private int slot = -1;

    private Cursor(Runs runs, int run, int kind, long hash) {
      this.run = run;
      this.kind = kind;
      this.hash = hash;
      length = runs.length(run);
      stride = runs.stride(run);
      end = runs.end(run);
      next = runs.address(run);
    }

    /** Where the piece that is present ends. */
    long pieceEnd() {
      return next;
    }
  }

  private final Runs runs;
  private final IntUnaryOperator kindOfSite;
  private final int[] order;
  private final ObjectHeapPriorityQueue<Cursor> borders =
      new ObjectHeapPriorityQueue<>((a, b) -> Long.compare(a.next, b.next));
  private final List<Cursor> present = new ArrayList<>();
  private final int[] presentByKind = new int[Sites.KINDS];
  private int reached;
  private int block;
  private int kinds;
  private long signature;
  private long address;

  /** Borders crossed since a run was reached, or a pattern looked for. */
  private int crossed;

  /** While a pattern is swept for the first time: its length, and where that ends. Else 0. */
  private long period;

  private long periodEnd;
  private List<Cursor> repeating = List.of();

  Sweep(Runs runs, IntUnaryOperator kindOfSite) {
    this.runs = runs;
    this.kindOfSite = kindOfSite;
    order = runs.sorted();
  }

  /** Moves to the next stretch, if there is one. */
  boolean advance() {
    do {
      if (borders.isEmpty()) {
        if (reached == order.length) {
          return false;
        }
        block = runs.block(order[reached]);
        address = nextRunStart();
      } else {
        address = Math.min(borders.first().next, nextRunStart());
      }
      while (nextRunStart() == address) {
        reach(order[reached++]);
      }
      while (!borders.isEmpty() && borders.first().next == address) {
        crossBorder();
      }
      skipRepeats();
    } while (present.isEmpty());
    return true;
  }

  /** Says that each repeat of this stretch is wanted too. */
  void keepRepeats() {
    period = 0;
    crossed = 0;
  }

  int block() {
    return block;
  }

  long address() {
    return address;
  }

  List<Cursor> present() {
    return present;
  }

  /** The kinds of those present, as bits. */
  int kinds() {
    return kinds;
  }

  /** A hash of the block, and of the groups and sites that are present. */
  long signature() {
    return signature + block;
  }

  private long nextRunStart() {
    return reached < order.length && runs.block(order[reached]) == block
        ? runs.address(order[reached])
        : Long.MAX_VALUE;
  }

  private void reach(int run) {
    long hash = HashCommon.murmurHash3((runs.group(run) + 1L) << 32 | runs.site(run));
    borders.enqueue(new Cursor(runs, run, kindOfSite.applyAsInt(runs.site(run)), hash));
    crossed = 0;
  }

  private void crossBorder() {
    Cursor cursor = borders.first();
    crossed++;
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

  private void enter(Cursor cursor) {
    cursor.slot = present.size();
    present.add(cursor);
    presentByKind[cursor.kind]++;
    kinds |= 1 << cursor.kind;
    signature += cursor.hash;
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
  }

  /**
   * Until a run begins or ends, the pattern repeats with the least common multiple of the strides.
   * So after one period, the sweep can leap to shortly before that horizon.
   */
  private void skipRepeats() {
    if (period == 0 ? crossed <= 8 * borders.size() + 16 : address < periodEnd) {
      return;
    }
    List<Cursor> cursors = new ArrayList<>(borders.size());
    while (!borders.isEmpty()) {
      cursors.add(borders.dequeue());
    }
    long horizon =
        cursors.stream().mapToLong(cursor -> cursor.end).reduce(nextRunStart(), Math::min);
    if (period == 0) {
      repeating = cursors.stream().filter(cursor -> cursor.next < horizon).toList();
      period = period(repeating, (horizon - address) / 4);
      periodEnd = address + period;
    } else {
      long skipped = Math.max(0, (horizon - address) / period - 2) * period;
      repeating.forEach(cursor -> cursor.next += skipped);
      address += skipped;
      period = 0;
    }
    crossed = 0;
    cursors.forEach(borders::enqueue);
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
