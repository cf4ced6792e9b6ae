package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A small set of numbered guards. The rules promise no race between two holders of one.
 *
 * @param mutex one more guard, or none, which keeps apart only the holders of different holds
 * @param hold the event that began this holder's
 * @param readLocks tells apart the mutexes that are held for reading, where those are no guards
 */
public record Guards(IntList numbers, int mutex, int hold, int readLocks) {
  public static final int NO_GUARD = 0;
  public static final Guards NONE = new Guards(IntList.of(), NO_GUARD, 0, 0);

  public Guards with(int guard) {
    IntList more = new IntArrayList(numbers);
    more.add(guard);
    more.sort(null);
    return new Guards(more, mutex, hold, readLocks);
  }

  /** Of several holds, the earliest is kept. */
  public Guards withHold(int guard, int acquired) {
    return mutex == NO_GUARD || acquired < hold
        ? new Guards(numbers, guard, acquired, readLocks)
        : this;
  }

  /** The same under one more mutex that is held for reading. */
  public Guards withReadLock(int number) {
    return new Guards(numbers, mutex, hold, readLocks + HashCommon.mix(number));
  }

  /** These, together with some that have no hold. */
  public Guards and(Guards more) {
    Guards all =
        more.readLocks == 0 ? this : new Guards(numbers, mutex, hold, readLocks + more.readLocks);
    for (int index = 0; index < more.numbers.size(); index++) {
      all = all.with(more.numbers.getInt(index));
    }
    return all;
  }

  /**
   * Whether this is kept apart from the holders of a guard, whose holds began by {@code latest}.
   */
  public boolean excludes(int guard, int latest) {
    return guard == mutex ? hold > latest : numbers.contains(guard);
  }

  /** A guard that keeps the two apart, or {@link #NO_GUARD}. */
  public int common(Guards other) {
    for (int index = 0; index < numbers.size(); index++) {
      if (other.numbers.contains(numbers.getInt(index))) {
        return numbers.getInt(index);
      }
    }
    return mutex == other.mutex && hold != other.hold ? mutex : NO_GUARD;
  }
}
