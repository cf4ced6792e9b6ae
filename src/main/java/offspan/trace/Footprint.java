package offspan.trace;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The bytes that some sites touched, exactly, as strided runs. A run is {@code count} pieces of
 * {@code length} bytes, {@code stride} bytes apart. Its pieces neither touch nor overlap, and a run
 * of one piece has stride 0.
 */
public final class Footprint {
  /** Every byte of a footprint lies below this address, so that sums of two never overflow. */
  public static final long ADDRESS_LIMIT = 1L << 62;

  static final int WORDS_PER_RUN = 5;

  private static final AtomicLong MADE = new AtomicLong();

  private final long[] words;
  private final long serial;

  Footprint(long[] words) {
    this.words = words;
    this.serial = MADE.incrementAndGet();
  }

  /** Differs from that of every other instance. A reader may deliver one instance many times. */
  public long serial() {
    return serial;
  }

  public int runs() {
    return words.length / WORDS_PER_RUN;
  }

  public int site(int run) {
    return (int) words[run * WORDS_PER_RUN];
  }

  public long address(int run) {
    return words[run * WORDS_PER_RUN + 1];
  }

  public long length(int run) {
    return words[run * WORDS_PER_RUN + 2];
  }

  public long stride(int run) {
    return words[run * WORDS_PER_RUN + 3];
  }

  /** Whether a run touches a byte from {@code start} up to {@code end}. */
  public boolean touches(int run, long start, long end) {
    if (address(run) >= end) {
      return false;
    }
    long last =
        count(run) == 1 ? 0 : Math.min(count(run) - 1, (end - 1 - address(run)) / stride(run));
    return address(run) + last * stride(run) + length(run) > start;
  }

  public long count(int run) {
    return words[run * WORDS_PER_RUN + 4];
  }

  /** The address after the run's last byte. */
  public long end(int run) {
    return address(run) + (count(run) - 1) * stride(run) + length(run);
  }
}
