package offspan.trace.sword;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import offspan.trace.AccessKind;
import offspan.trace.Code;

/** Finds the site of an access record, and allocates only for one that is new. */
final class Sites {
  private static final List<AccessKind> KINDS =
      List.of(AccessKind.READ, AccessKind.WRITE, AccessKind.ATOMIC_READ, AccessKind.ATOMIC_WRITE);

  private final Code code;
  private final Long2IntOpenHashMap known = new Long2IntOpenHashMap();

  Sites(Code code) {
    this.code = code;
  }

  int of(Records records, int record) {
    int site = known.get(records.siteKey(record));
    if (site == known.defaultReturnValue()) {
      int stack = code.stack(Code.NO_STACK, records.pc(record));
      site = code.site(stack, KINDS.get(records.accessType(record)), records.size(record));
      known.put(records.siteKey(record), site);
    }
    return site;
  }
}
