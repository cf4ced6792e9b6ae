package offspan.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.StringJoiner;
import offspan.replay.Rows;

/**
 * Rows with several columns to a word. DuckDB's driver takes a lock for each cell that it is given,
 * so fewer, fuller cells load several times faster.
 */
final class PackedRows {
  private final Rows rows;
  private final long[] bases;
  private final int[] shifts;

  /** For each word, the first of its columns; then the number of columns. */
  private final IntArrayList starts = new IntArrayList();

  private final StringJoiner unpacking = new StringJoiner(", ");

  PackedRows(Rows rows) {
    this.rows = rows;
    bases = new long[rows.columns()];
    shifts = new int[rows.columns()];
    long[] highest = new long[rows.columns()];
    Arrays.fill(bases, Long.MAX_VALUE);
    Arrays.fill(highest, Long.MIN_VALUE);
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < bases.length; column++) {
        bases[column] = Math.min(bases[column], rows.get(row, column));
        highest[column] = Math.max(highest[column], rows.get(row, column));
      }
    }
    int used = Long.SIZE;
    for (int column = 0; column < bases.length; column++) {
      int bits = Long.SIZE - Long.numberOfLeadingZeros(highest[column] - bases[column]);
      if (used + bits >= Long.SIZE) {
        starts.add(column);
        used = 0;
      }
      shifts[column] = used;
      used += bits;
      String word = "c" + (starts.size() - 1);
      if (bits == Long.SIZE) {
        bases[column] = 0;
        unpacking.add(word);
      } else {
        unpacking.add(
            "(("
                + word
                + " >> "
                + shifts[column]
                + ") & "
                + ((1L << bits) - 1)
                + ") + '"
                + bases[column]
                + "'::BIGINT");
      }
    }
    starts.add(bases.length);
  }

  int size() {
    return rows.size();
  }

  int words() {
    return starts.size() - 1;
  }

  long word(int row, int word) {
    long packed = 0;
    for (int column = starts.getInt(word); column < starts.getInt(word + 1); column++) {
      packed |= (rows.get(row, column) - bases[column]) << shifts[column];
    }
    return packed;
  }

  /** SQL for the original columns, from the words c0, c1 and so on. */
  String unpacking() {
    return unpacking.toString();
  }
}
