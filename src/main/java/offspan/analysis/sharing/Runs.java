package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** A list of runs, each with the group of segments that made it. */
final class Runs {
  private static final int ADDRESS = 0;
  private static final int LENGTH = 1;
  private static final int STRIDE = 2;
  private static final int COUNT = 3;
  private static final int GROUP_AND_SITE = 4;
  private static final int BLOCK_AND_OWN = 5;
  private static final int WORDS = 6;

  /** Runs are kept in pages, so that a long list never has to be copied to grow. */
  private static final int PAGE = 1 << 10;

  private long[][] pages = {new long[16 * WORDS]};
  private int size;

  int size() {
    return size;
  }

  void add(RunReader run, int group) {
    add(run.address(), run.length(), run.stride(), run.count());
    assignLast(group, run.site(), run.block(), run.own());
  }

  void add(long address, long length, long stride, long count) {
    int index = append();
    long[] page = pages[index / PAGE];
    int at = index % PAGE * WORDS;
    page[at + ADDRESS] = address;
    page[at + LENGTH] = length;
    page[at + STRIDE] = stride;
    page[at + COUNT] = count;
  }

  void assignLast(int group, int site, int block, boolean own) {
    long[] page = pages[(size - 1) / PAGE];
    int at = (size - 1) % PAGE * WORDS;
    page[at + GROUP_AND_SITE] = (long) group << 32 | site;
    page[at + BLOCK_AND_OWN] = (long) block << 1 | (own ? 1 : 0);
  }

  /** Makes a run one piece, of several sites, that also covers {@code start} up to {@code end}. */
  void widen(int run, long start, long end) {
    long first = Math.min(start, address(run));
    long length = Math.max(end, end(run)) - first;
    long[] page = pages[run / PAGE];
    int at = run % PAGE * WORDS;
    page[at + ADDRESS] = first;
    page[at + LENGTH] = length;
    page[at + STRIDE] = 0;
    page[at + COUNT] = 1;
    page[at + GROUP_AND_SITE] = (long) group(run) << 32 | Sites.SEVERAL;
  }

  void retain(IntPredicate test) {
    int kept = 0;
    for (int run = 0; run < size; run++) {
      if (test.test(run)) {
        copy(run, kept++);
      }
    }
    size = kept;
  }

  void clear() {
    size = 0;
  }

  /** The numbers of the runs, by block and then by address. */
  int[] sorted() {
    int[] order = new int[size];
    long[] blocks = new long[size];
    long[] addresses = new long[size];
    for (int run = 0; run < size; run++) {
      order[run] = run;
      blocks[run] = block(run);
      addresses[run] = address(run);
    }
    LongArrays.radixSortIndirect(order, blocks, addresses, false);
    return order;
  }

  long address(int run) {
    return word(run, ADDRESS);
  }

  long length(int run) {
    return word(run, LENGTH);
  }

  long stride(int run) {
    return word(run, STRIDE);
  }

  long end(int run) {
    return address(run) + (word(run, COUNT) - 1) * stride(run) + length(run);
  }

  int group(int run) {
    return (int) (word(run, GROUP_AND_SITE) >>> 32);
  }

  int site(int run) {
    return (int) word(run, GROUP_AND_SITE);
  }

  int block(int run) {
    return (int) (word(run, BLOCK_AND_OWN) >>> 1);
  }

  /** Whether the task of each of its segments allocated what it touches. */
  boolean own(int run) {
    return (word(run, BLOCK_AND_OWN) & 1) != 0;
  }

  private long word(int run, int word) {
    return pages[run / PAGE][run % PAGE * WORDS + word];
  }

  private void copy(int run, int to) {
    System.arraycopy(
        pages[run / PAGE], run % PAGE * WORDS, pages[to / PAGE], to % PAGE * WORDS, WORDS);
  }

  private int append() {
    int page = size / PAGE;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    if (pages[page] == null) {
      pages[page] = new long[PAGE * WORDS];
    } else if (pages[page].length == size % PAGE * WORDS) {
      pages[page] = Arrays.copyOf(pages[page], PAGE * WORDS);
    }
    return size++;
  }
}
