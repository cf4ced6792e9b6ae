package offspan.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import offspan.replay.Rows;
import offspan.store.Database;

/** The bytes, by batch, footprint and block, that outlines could not clear. */
final class Suspects {
  private static final int PLACES_AT_A_TIME = 1 << 20;

  private final Database database;
  private final Runnable search;

  /** For each footprint and block, where {@link #ranges} has its lowest address and its highest. */
  private final Long2IntMap places = new Long2IntOpenHashMap();

  private final LongArrayList ranges = new LongArrayList();
  private final Int2ObjectMap<LongSet> placesByBatch = new Int2ObjectOpenHashMap<>();
  private int count;

  /** {@code search} is run whenever the table {@code suspects} and its runs have been loaded. */
  Suspects(Database database, Runnable search) {
    this.database = database;
    this.search = search;
    places.defaultReturnValue(-1);
  }

  void add(Overlap overlap) {
    LongSet ofBatch =
        placesByBatch.computeIfAbsent(overlap.batch(), unused -> new LongOpenHashSet(4));
    for (Visitor visitor : overlap.visitors()) {
      long place = placeOf(visitor.footprint, overlap.block());
      count += ofBatch.add(place) ? 1 : 0;
      int at = places.putIfAbsent(place, ranges.size());
      if (at < 0) {
        ranges.add(overlap.address());
        ranges.add(overlap.reach());
      } else {
        ranges.set(at, Math.min(ranges.getLong(at), overlap.address()));
        ranges.set(at + 1, Math.max(ranges.getLong(at + 1), overlap.reach()));
      }
    }
    if (count > PLACES_AT_A_TIME) {
      flush();
    }
  }

  void flush() {
    if (count > 0) {
      load();
      places.clear();
      ranges.clear();
      placesByBatch.clear();
      count = 0;
      search.run();
      database.execute("TRUNCATE suspects");
    }
  }

  /** The rules also need all that was touched under a mutex, to see what was observed. */
  private void load() {
    Rows rows = new Rows("suspects", 5);
    BitSet footprints = new BitSet();
    for (Int2ObjectMap.Entry<LongSet> batch : placesByBatch.int2ObjectEntrySet()) {
      for (long place : batch.getValue().toLongArray()) {
        int at = places.get(place);
        rows.add(batch.getIntKey()).add(place >>> 32).add(place & 0xffffffffL);
        rows.add(ranges.getLong(at)).add(ranges.getLong(at + 1));
        footprints.set((int) (place >>> 32));
      }
    }
    database.insert(rows);
    BitSet locked = new BitSet();
    database.scan(
        "SELECT DISTINCT footprint FROM groups SEMI JOIN suspects USING (batch) WHERE lockset <> 0",
        row -> locked.set((int) row[0]));
    footprints.or(locked);
    database
        .details()
        .loadRuns(
            footprints.nextSetBit(0),
            footprints.length(),
            (footprint, block, start, end) -> {
              int at = footprints.get(footprint) ? places.get(placeOf(footprint, block)) : -1;
              return locked.get(footprint)
                  || (at >= 0 && start < ranges.getLong(at + 1) && end > ranges.getLong(at));
            });
  }

  private static long placeOf(int footprint, int block) {
    return (long) footprint << 32 | block;
  }
}
