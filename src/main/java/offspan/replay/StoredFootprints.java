package offspan.replay;

/**
 * The numbers of footprints that have been stored, by 96 bits of hash. It has bounded room, and one
 * that it has forgotten is simply stored again.
 */
final class StoredFootprints {
  /** An entry is a hash, and then 32 bits of a second one with the number. */
  private static final int WORDS = 2;

  /** A hash has this many places, the most recent first. They fill one line of the cache. */
  private static final int WAYS = 4;

  private final int mostEntries;
  private long[] entries = new long[256 * WORDS];
  private int added;

  StoredFootprints(int mostEntries) {
    this.mostEntries = mostEntries;
  }

  /** The number of some runs, which becomes {@code fresh} if they have none. */
  int numberOf(Runs runs, int fresh) {
    long hash = runs.hash(0x9e3779b97f4a7c15L);
    long check = runs.hash(0xd1b54a32d192ed03L) << 32;
    for (int way = 0, at = placeOf(hash); way < WAYS; way++, at += WORDS) {
      if (entries[at] == hash && entries[at + 1] >>> 32 << 32 == check && entries[at + 1] != 0) {
        return (int) entries[at + 1];
      }
    }
    if (entries.length < mostEntries * WORDS && ++added * 8 * WORDS > entries.length) {
      long[] old = entries;
      entries = new long[2 * old.length];
      for (int at = old.length - WORDS; at >= 0; at -= WORDS) {
        if (old[at + 1] != 0) {
          put(old[at], old[at + 1]);
        }
      }
    }
    put(hash, check | fresh);
    return fresh;
  }

  private void put(long hash, long rest) {
    int place = placeOf(hash);
    for (int at = place + WAYS * WORDS - 1; at >= place + WORDS; at--) {
      entries[at] = entries[at - WORDS];
    }
    entries[place] = hash;
    entries[place + 1] = rest;
  }

  private int placeOf(long hash) {
    return (int) (hash >>> 32) & (entries.length - WAYS * WORDS);
  }
}
