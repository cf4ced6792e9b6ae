package offspan.analysis;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/**
 * A large set of numbers other than 0, to which the same few are added again and again before the
 * next few are. Those are recognised without a trip to main memory.
 */
final class RepetitiveSet {
  private final LongOpenHashSet all = new LongOpenHashSet();
  private final long[] recent = new long[1 << 10];

  /** Returns whether the number is new. */
  boolean add(long number) {
    int place = (int) HashCommon.mix(number) & (recent.length - 1);
    if (recent[place] == number) {
      return false;
    }
    recent[place] = number;
    return all.add(number);
  }

  boolean contains(long number) {
    return all.contains(number);
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  long[] toLongArray() {
    return all.toLongArray();
  }
}
