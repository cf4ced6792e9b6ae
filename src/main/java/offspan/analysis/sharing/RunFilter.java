package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/**
 * Tells cheaply which runs of a batch cannot take part in a race: those in a block without a
 * conflict between strands, and reads of bytes that nobody writes. Where in doubt it keeps a run.
 */
final class RunFilter {
  /** What a batch does to one block. */
  private static final class Block {
    final int number;
    int kinds;
    int strand = -1;
    boolean onlyOwner = true;
    boolean writtenUnmarked;
    boolean writtenTwice;
    boolean shared;

    Block(int number) {
      this.number = number;
    }
  }

  private static final int BYTES_PER_BIT = 4;
  private static final int BYTES_PER_WORD = BYTES_PER_BIT * Long.SIZE;
  private static final int MOST_WORDS = 1 << 22;

  /** A run is marked or looked up in the bitmap only if that takes this few steps. */
  private static final int CHEAP = 64;

  private final Sites sites;
  private final Conflicts conflicts;
  private final boolean ownersGuarded;
  private final int reading;
  private final Int2ObjectMap<Block> blocks = new Int2ObjectOpenHashMap<>();

  private final Block[] recent = new Block[64];

  /** The written bytes. Addresses wrap around, which can only make more seem written. */
  private final long[] written;

  /** The steps that are left for runs which are not cheap. */
  private long allowance;

  RunFilter(long runs, Sites sites, Conflicts conflicts, boolean ownersGuarded) {
    this.sites = sites;
    this.conflicts = conflicts;
    this.ownersGuarded = ownersGuarded;
    reading = conflicts.passive();
    written = new long[(int) Math.min(MOST_WORDS, Long.highestOneBit(4 * runs + 1))];
    allowance = 2 * runs;
  }

  /**
   * Takes note of a run, and may skip some that add nothing. All are added before any is tested.
   */
  void add(RunReader run, int strand) {
    Block block = blockOf(run);
    int kind = 1 << sites.kind(run.site());
    block.kinds |= kind;
    block.strand = block.strand < 0 || block.strand == strand ? strand : Groups.SEVERAL_STRANDS;
    block.onlyOwner &= run.own();
    if ((kind & reading) != 0 || block.writtenUnmarked) {
      run.skipAlike(true);
    } else {
      long steps = steps(run);
      block.writtenUnmarked = steps > Math.max(CHEAP, allowance);
      if (!block.writtenUnmarked) {
        allowance -= steps > CHEAP ? steps : 0;
        block.writtenTwice |= visit(run, true) || strand == Groups.SEVERAL_STRANDS;
      }
    }
  }

  /** Ends the adding, and says whether any run may be kept. */
  boolean finish() {
    for (Block block : blocks.values()) {
      block.shared =
          block.strand == Groups.SEVERAL_STRANDS
              && !(block.onlyOwner && ownersGuarded)
              && conflicts.among(block.kinds)
              && (block.writtenTwice || block.writtenUnmarked || (block.kinds & reading) != 0);
    }
    return blocks.values().stream().anyMatch(block -> block.shared);
  }

  /** Whether to keep a run. It may skip some more that are not to be kept either. */
  boolean keeps(RunReader run) {
    Block block = blockOf(run);
    if (!block.shared) {
      run.skipAlike(false);
      return false;
    }
    int kind = sites.kind(run.site());
    return conflicts.with(kind, block.kinds)
        && ((1 << kind & reading) == 0
            || block.writtenUnmarked
            || steps(run) > CHEAP
            || visit(run, false));
  }

  private Block blockOf(RunReader run) {
    int number = run.block();
    int place = number & (recent.length - 1);
    if (recent[place] == null || recent[place].number != number) {
      recent[place] = blocks.computeIfAbsent(number, Block::new);
    }
    return recent[place];
  }

  private static long steps(RunReader run) {
    return run.count() * (1 + run.length() / BYTES_PER_WORD);
  }

  /** Says whether any byte of a run is marked as written, and with {@code mark} then marks all. */
  private boolean visit(RunReader run, boolean mark) {
    long length = run.length();
    long stride = run.stride();
    long marked = 0;
    for (long left = run.count(), start = run.address(); left > 0; left--, start += stride) {
      long first = start / BYTES_PER_BIT;
      long last = (start + length - 1) / BYTES_PER_BIT;
      for (long word = first / Long.SIZE; word <= last / Long.SIZE; word++) {
        long bits =
            (word == first / Long.SIZE ? -1L << first : -1L)
                & (word == last / Long.SIZE ? -1L >>> ~last : -1L);
        int at = (int) word & (written.length - 1);
        marked |= written[at] & bits;
        written[at] |= mark ? bits : 0;
      }
    }
    return marked != 0;
  }
}
