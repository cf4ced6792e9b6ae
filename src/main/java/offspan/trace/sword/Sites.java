package offspan.trace.sword;

import java.util.List;
import offspan.trace.AccessKind;
import offspan.trace.Code;

/** Finds the site of an access record without allocating: a hash table with linear probing. */
final class Sites {
  private static final List<AccessKind> KINDS =
      List.of(AccessKind.READ, AccessKind.WRITE, AccessKind.ATOMIC_READ, AccessKind.ATOMIC_WRITE);
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final int FREE = 0;

  private final Code code;
  private long[] keys = new long[64];
  private int[] sites = new int[64];
  private int used;

  Sites(Code code) {
    this.code = code;
  }

  int of(Records records, int record) {
    int site = sites[slotOf(records.siteKey(record))];
    return site == FREE ? enter(records, record) : site;
  }

  private int enter(Records records, int record) {
    int stack = code.stack(Code.NO_STACK, records.pc(record));
    int site = code.site(stack, KINDS.get(records.accessType(record)), records.size(record));
    if (++used > keys.length / 2) {
      grow();
    }
    put(records.siteKey(record), site);
    return site;
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    int slot = (int) (key * GOLDEN_RATIO >>> 32) & mask;
    while (sites[slot] != FREE && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void put(long key, int site) {
    int slot = slotOf(key);
    keys[slot] = key;
    sites[slot] = site;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldSites = sites;
    keys = new long[2 * oldKeys.length];
    sites = new int[keys.length];
    for (int slot = 0; slot < oldKeys.length; slot++) {
      if (oldSites[slot] != FREE) {
        put(oldKeys[slot], oldSites[slot]);
      }
    }
  }
}
