package offspan.trace;

import java.util.Arrays;

/** Folds accesses into strided runs as they come, by continuing each site's latest run. */
public final class FootprintBuilder {
  private static final int WORDS = Footprint.WORDS_PER_RUN;
  private static final int SITE = 0;
  private static final int ADDRESS = 1;
  private static final int LENGTH = 2;
  private static final int STRIDE = 3;
  private static final int COUNT = 4;
  private static final int FULL_AT_RUNS = 1 << 16;

  private long[] words = new long[16 * WORDS];
  private int used;

  /**
   * Where each site's latest run starts in {@link #words}. Stale entries fail to match the site.
   */
  private int[] latest = new int[64];

  /** Adds one access of {@code length} bytes. */
  public void add(int site, long address, long length) {
    int run = site < latest.length ? latest[site] : used;
    if (run >= used || words[run + SITE] != site || !extend(run, address, length)) {
      append(site, address, length, 0, 1);
    }
  }

  /**
   * Adds {@code count} accesses, {@code stride} bytes apart. The stride may be negative or smaller
   * than the length. The caller has checked that all lie below {@link Footprint#ADDRESS_LIMIT}.
   */
  public void add(int site, long address, long length, long stride, long count) {
    long step = Math.abs(stride);
    long first = stride < 0 ? address + stride * (count - 1) : address;
    if (count == 1 || step <= length) {
      add(site, first, step * (count - 1) + length);
    } else {
      append(site, first, length, step, count);
    }
  }

  public boolean isEmpty() {
    return used == 0;
  }

  /** Whether it is time to {@link #build}, to keep memory bounded. */
  public boolean isFull() {
    return used >= FULL_AT_RUNS * WORDS;
  }

  /** Returns what was added, and starts afresh. */
  public Footprint build() {
    Footprint footprint = new Footprint(Arrays.copyOf(words, used));
    used = 0;
    return footprint;
  }

  private boolean extend(int run, long address, long length) {
    long first = words[run + ADDRESS];
    long piece = words[run + LENGTH];
    long count = words[run + COUNT];
    if (count == 1 && address <= first + piece && first <= address + length) {
      words[run + ADDRESS] = Math.min(first, address);
      words[run + LENGTH] = Math.max(first + piece, address + length) - words[run + ADDRESS];
      return true;
    }
    if (length != piece) {
      return false;
    }
    long stride = count == 1 ? Math.abs(address - first) : words[run + STRIDE];
    if (address == first + stride * count || address == first - stride) {
      words[run + ADDRESS] = Math.min(first, address);
      words[run + STRIDE] = stride;
      words[run + COUNT]++;
      return true;
    }
    return address == first + stride * (count - 1);
  }

  /** Adds a run as it is. It must be in the form that {@link Footprint} describes. */
  public void append(int site, long address, long length, long stride, long count) {
    if (used == words.length) {
      words = Arrays.copyOf(words, 2 * used);
    }
    if (site >= latest.length) {
      latest = Arrays.copyOf(latest, 2 * site);
    }
    latest[site] = used;
    words[used + SITE] = site;
    words[used + ADDRESS] = address;
    words[used + LENGTH] = length;
    words[used + STRIDE] = stride;
    words[used + COUNT] = count;
    used += WORDS;
  }
}
