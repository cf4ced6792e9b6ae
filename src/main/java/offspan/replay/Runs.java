package offspan.replay;

import java.util.Arrays;

/** A reusable list of runs, each within one block: the rows of a footprint. */
final class Runs {
  private static final int SITE = 0;
  private static final int BLOCK = 1;
  private static final int OWN = 2;
  private static final int ADDRESS = 3;
  private static final int LENGTH = 4;
  private static final int STRIDE = 5;
  private static final int COUNT = 6;
  private static final int WORDS = 7;

  private long[] words = new long[16 * WORDS];
  private int used;

  void clear() {
    used = 0;
  }

  int size() {
    return used / WORDS;
  }

  /** Adds a run of one piece. {@link #repeatLast} makes it strided. */
  void add(int site, int block, boolean own, long address, long length) {
    if (used == words.length) {
      words = Arrays.copyOf(words, 2 * used);
    }
    words[used + SITE] = site;
    words[used + BLOCK] = block;
    words[used + OWN] = own ? 1 : 0;
    words[used + ADDRESS] = address;
    words[used + LENGTH] = length;
    words[used + STRIDE] = 0;
    words[used + COUNT] = 1;
    used += WORDS;
  }

  void repeatLast(long stride, long count) {
    words[used - WORDS + STRIDE] = count == 1 ? 0 : stride;
    words[used - WORDS + COUNT] = count;
  }

  /** One of several independent hashes of the runs, whatever their order. */
  long hash(long odd) {
    long hash = 0;
    for (int at = 0; at < used; at += WORDS) {
      long who = words[at + SITE] << 33 | words[at + BLOCK] << 1 | words[at + OWN];
      long where = fold(words[at + ADDRESS] + odd, who ^ odd);
      long form =
          fold(words[at + LENGTH] ^ odd, words[at + STRIDE] * odd + words[at + COUNT] + odd);
      hash += fold(where ^ odd, form + odd);
    }
    return hash;
  }

  private static long fold(long a, long b) {
    return a * b ^ Math.multiplyHigh(a, b);
  }

  void writeTo(Ledger ledger, int footprint) {
    for (int start = 0; start < used; start += WORDS) {
      ledger.row(Table.FOOTPRINTS).add(footprint).add(words, start, WORDS);
    }
  }
}
