package offspan.analysis.why;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import offspan.analysis.sharing.RunReader;

/** Ranges of bytes, each touched by one site in one footprint. */
final class Pieces {
  record Piece(long start, long end, int footprint, int site, int block) {}

  private final LongArrayList starts = new LongArrayList();
  private final LongArrayList lengths = new LongArrayList();
  private final IntArrayList origins = new IntArrayList();

  /** Adds those of a run, up to a total of {@code room}, and says whether all had room. */
  boolean add(int footprint, RunReader run, int room) {
    for (long piece = 0; piece < run.count(); piece++) {
      if (starts.size() >= room) {
        return false;
      }
      starts.add(run.address() + piece * run.stride());
      lengths.add(run.length());
      origins.add(footprint);
      origins.add(run.site());
      origins.add(run.block());
    }
    return true;
  }

  int size() {
    return starts.size();
  }

  /** Their numbers, by ascending address. */
  int[] byAddress() {
    int[] order = new int[starts.size()];
    Arrays.setAll(order, index -> index);
    long[] keys = starts.elements();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(keys[a], keys[b]));
    return order;
  }

  Piece get(int index) {
    long start = starts.getLong(index);
    return new Piece(
        start,
        start + lengths.getLong(index),
        origins.getInt(3 * index),
        origins.getInt(3 * index + 1),
        origins.getInt(3 * index + 2));
  }
}
