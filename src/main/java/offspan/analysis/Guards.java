package offspan.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** A small set of numbered guards. The rules promise no race between two holders of one. */
record Guards(IntList numbers) {
  static final Guards NONE = new Guards(IntList.of());

  Guards with(int guard) {
    IntList more = new IntArrayList(numbers);
    more.add(guard);
    more.sort(null);
    return new Guards(more);
  }

  boolean meet(Guards other) {
    for (int index = 0; index < numbers.size(); index++) {
      if (other.numbers.contains(numbers.getInt(index))) {
        return true;
      }
    }
    return false;
  }
}
