package offspan.replay;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import offspan.trace.ImpossibleEventException;

/**
 * One barrier interval of an outermost team. It gathers its segments into groups: those that share
 * a footprint and a lockset.
 */
final class Batch {
  final int id;

  /** For each group, the one strand that all its segments lie in, or 0 if there are several. */
  private final Long2IntOpenHashMap strands = new Long2IntOpenHashMap(4);

  private long membersInside;
  private boolean plain = true;

  Batch(int id, long members) {
    this.id = id;
    this.membersInside = members;
  }

  void add(int footprint, int lockset, int strand) {
    if (isOver()) {
      throw new ImpossibleEventException("a task runs after the barrier that must wait for it");
    }
    long group = (long) footprint << 32 | lockset;
    int known = strands.putIfAbsent(group, strand);
    if (known != 0 && known != strand) {
      strands.put(group, 0);
    }
  }

  /** Notes that more happens here than static work, so that its groups alone do not describe it. */
  void complicate() {
    plain = false;
  }

  void leave() {
    membersInside--;
  }

  boolean isOver() {
    return membersInside <= 0;
  }

  /** Writes the groups down, unless the batch is plain and so was an earlier one with the same. */
  void writeTo(Ledger ledger, LongSet plainBatches) {
    if (!strands.isEmpty() && (!plain || plainBatches.add(signature()))) {
      strands
          .long2IntEntrySet()
          .fastForEach(
              group ->
                  ledger
                      .row(Table.GROUPS)
                      .add(id)
                      .add(group.getLongKey() >>> 32)
                      .add(group.getLongKey() & 0xffffffffL)
                      .add(group.getIntValue()));
    }
  }

  /** A hash of the groups, and of which share a strand. */
  private long signature() {
    Long2LongOpenHashMap byStrand = new Long2LongOpenHashMap(4);
    strands
        .long2IntEntrySet()
        .fastForEach(
            group ->
                byStrand.addTo(group.getIntValue(), HashCommon.murmurHash3(group.getLongKey())));
    long signature = byStrand.remove(0);
    for (long groups : byStrand.values().toLongArray()) {
      signature += HashCommon.murmurHash3(groups);
    }
    return signature;
  }
}
