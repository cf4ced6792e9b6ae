package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** A small set of numbered guards. The rules promise no race between two holders of one. */
public record Guards(IntList numbers) {
  public static final Guards NONE = new Guards(IntList.of());

  /** What {@link #common} returns if there is none. */
  public static final int NO_GUARD = 0;

  public Guards with(int guard) {
    IntList more = new IntArrayList(numbers);
    more.add(guard);
    more.sort(null);
    return new Guards(more);
  }

  public Guards and(Guards more) {
    Guards all = numbers.isEmpty() ? more : this;
    for (int index = 0; !numbers.isEmpty() && index < more.numbers.size(); index++) {
      all = all.with(more.numbers.getInt(index));
    }
    return all;
  }

  public boolean has(int guard) {
    return numbers.contains(guard);
  }

  /** A guard that both sets have. */
  public int common(Guards other) {
    for (int index = 0; index < numbers.size(); index++) {
      if (other.has(numbers.getInt(index))) {
        return numbers.getInt(index);
      }
    }
    return NO_GUARD;
  }
}
