package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Collection;

/** A set of bytes, as sorted ranges that do not touch. */
public final class ByteSet {
  private final LongArrayList starts = new LongArrayList();
  private final LongArrayList ends = new LongArrayList();
  private boolean sorted = true;

  public void add(long start, long end) {
    starts.add(start);
    ends.add(end);
    sorted = false;
  }

  /** Adds the bytes that two other sets have in common. */
  public void addCommon(ByteSet a, ByteSet b) {
    a.sort();
    b.sort();
    for (int i = 0, j = 0; i < a.ranges() && j < b.ranges(); ) {
      long start = Math.max(a.starts.getLong(i), b.starts.getLong(j));
      long end = Math.min(a.ends.getLong(i), b.ends.getLong(j));
      if (start < end) {
        add(start, end);
      }
      if (a.ends.getLong(i) == end) {
        i++;
      } else {
        j++;
      }
    }
  }

  /** The bytes that at least two of some sets have. */
  static ByteSet inSeveral(Collection<ByteSet> sets) {
    LongArrayList starts = new LongArrayList();
    LongArrayList ends = new LongArrayList();
    for (ByteSet set : sets) {
      set.sort();
      starts.addAll(set.starts);
      ends.addAll(set.ends);
    }
    starts.unstableSort(null);
    ends.unstableSort(null);
    ByteSet several = new ByteSet();
    for (int range = 1; range < starts.size(); range++) {
      if (starts.getLong(range) < ends.getLong(range - 1)) {
        several.add(starts.getLong(range), ends.getLong(range - 1));
      }
    }
    return several;
  }

  public int ranges() {
    return starts.size();
  }

  /** Whether it has a byte from {@code start} up to {@code end}. */
  public boolean meets(long start, long end) {
    sort();
    int found = Arrays.binarySearch(ends.elements(), 0, ends.size(), start);
    int beyond = found >= 0 ? found + 1 : -found - 1;
    return beyond < ranges() && starts.getLong(beyond) < end;
  }

  /** How many accesses of this size it takes to touch all. */
  public long elements(long size) {
    sort();
    long elements = 0;
    for (int range = 0; range < ranges(); range++) {
      elements += (ends.getLong(range) - starts.getLong(range) + size - 1) / size;
    }
    return elements;
  }

  /** A union does not depend on which start belongs to which end. */
  private void sort() {
    if (sorted) {
      return;
    }
    starts.unstableSort(null);
    ends.unstableSort(null);
    int kept = 0;
    for (int range = 0; range < starts.size(); range++) {
      if (range == 0 || starts.getLong(range) > ends.getLong(kept - 1)) {
        starts.set(kept++, starts.getLong(range));
      }
      ends.set(kept - 1, ends.getLong(range));
    }
    starts.size(kept);
    ends.size(kept);
    sorted = true;
  }
}
