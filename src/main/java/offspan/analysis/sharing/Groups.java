package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import offspan.analysis.batches.Batch;
import offspan.analysis.batches.Segment;
import offspan.replay.Table;
import offspan.store.Chunk;

/**
 * The segments of a batch, gathered into groups that share a footprint and a lockset. A loop with a
 * million segments often has a handful of groups, and their segments are listed only on demand.
 *
 * <p>In a span, the segments of a group also share their root, which stands for their strand.
 */
final class Groups {
  /** The strand of a group whose segments lie in more than one. */
  static final int SEVERAL_STRANDS = 0;

  private final Batch batch;
  private final boolean byStrand;
  private final IntArrayList footprints;
  private final IntArrayList locksets;
  private final IntArrayList strands;

  /** By footprint, its first group. The entries that earlier batches left fail to match. */
  private final int[] firstGroups;

  /** By root, and then by footprint and lockset. */
  private final Int2ObjectMap<Long2IntMap> furtherGroups = new Int2ObjectOpenHashMap<>(0);

  private Segment[] segments = {};
  private int[] ends = {};

  /** Unless {@code byStrand}, each segment counts as a strand of its own. */
  Groups(Batch batch, boolean byStrand, int[] firstGroups) {
    this.batch = batch;
    this.byStrand = byStrand;
    this.firstGroups = firstGroups;
    int likely = Math.min(batch.accessing(), firstGroups.length);
    footprints = new IntArrayList(likely);
    locksets = new IntArrayList(likely);
    strands = new IntArrayList(likely);
    batch.forEachAccessing(
        (steps, row) -> {
          int group = groupOf(steps, row);
          if (strands.getInt(group) != strandOf(steps, row)) {
            strands.set(group, SEVERAL_STRANDS);
          }
        });
  }

  boolean inSpan() {
    return batch.isSpan();
  }

  int size() {
    return footprints.size();
  }

  int footprint(int group) {
    return footprints.getInt(group);
  }

  int lockset(int group) {
    return locksets.getInt(group);
  }

  int strand(int group) {
    return strands.getInt(group);
  }

  /** A hash of the groups, and of which share a strand. */
  long signature() {
    Int2LongOpenHashMap hashes = new Int2LongOpenHashMap(4);
    for (int group = 0; group < size(); group++) {
      hashes.addTo(strand(group), HashCommon.murmurHash3(key(footprint(group), lockset(group))));
    }
    long signature = hashes.remove(SEVERAL_STRANDS);
    for (long hash : hashes.values().toLongArray()) {
      signature += HashCommon.murmurHash3(hash);
    }
    return signature;
  }

  List<Segment> segments(int group) {
    if (ends.length == 0) {
      listSegments();
    }
    return Arrays.asList(segments).subList(group == 0 ? 0 : ends[group - 1], ends[group]);
  }

  /** A counting sort by group. */
  private void listSegments() {
    int[] next = new int[size() + 1];
    batch.forEachAccessing((steps, row) -> next[groupOf(steps, row) + 1]++);
    for (int group = 0; group < size(); group++) {
      next[group + 1] += next[group];
    }
    segments = new Segment[next[size()]];
    batch.forEachAccessing(
        (steps, row) ->
            segments[next[groupOf(steps, row)]++] =
                new Segment(
                    steps.getInt(row, Table.STEP),
                    byStrand ? Batch.strandOf(steps, row) : steps.getInt(row, Table.STEP),
                    steps.getInt(row, Table.STEP_LABEL)));
    ends = next;
  }

  private int strandOf(Chunk steps, int row) {
    if (inSpan()) {
      return 1 + batch.rootOf(steps, row);
    }
    return byStrand ? Batch.strandOf(steps, row) : steps.getInt(row, Table.STEP);
  }

  /** The group of a step, which is started if there is none yet. */
  private int groupOf(Chunk steps, int row) {
    int footprint = steps.getInt(row, Table.STEP_FOOTPRINT);
    int lockset = steps.getInt(row, Table.STEP_LOCKSET);
    int group = firstGroups[footprint];
    if (group >= size() || footprint(group) != footprint) {
      group = firstGroups[footprint] = size();
    } else if (lockset(group) != lockset || (inSpan() && strand(group) != strandOf(steps, row))) {
      group =
          furtherGroups
              .computeIfAbsent(batch.rootOf(steps, row), unused -> new Long2IntOpenHashMap(0))
              .computeIfAbsent(key(footprint, lockset), unused -> size());
    }
    if (group == size()) {
      footprints.add(footprint);
      locksets.add(lockset);
      strands.add(strandOf(steps, row));
    }
    return group;
  }

  private static long key(int footprint, int lockset) {
    return (long) footprint << 32 | lockset;
  }
}
