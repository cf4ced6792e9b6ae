package offspan.analysis.history;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import offspan.analysis.batches.Batch;
import offspan.analysis.batches.Segment;
import offspan.analysis.batches.Sequences;
import offspan.analysis.sharing.Location;
import offspan.analysis.sharing.Use;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import org.jspecify.annotations.Nullable;

/** Puts the accesses to a location in recorded order, and divides them among its objects. */
public final class Histories {
  private static final Comparator<Access> RECORDED_ORDER =
      (a, b) -> a.time() != b.time() ? a.time() - b.time() : a.site() - b.site();
  private static final IntArrayList NO_OBJECTS = new IntArrayList();

  private final Spool objects;
  private final Sequences sequences;

  /** For each block that is used again, the objects after its first, oldest first. */
  private @Nullable Int2ObjectMap<IntArrayList> laterObjects;

  public Histories(Spool objects, Sequences sequences) {
    this.objects = objects;
    this.sequences = sequences;
  }

  /** The histories of a location that span two segments and pass a test. */
  public List<AccessHistory> of(Batch batch, Location location, Predicate<List<Access>> test) {
    List<Access> accesses = new ArrayList<>(location.uses().size());
    for (Use use : location.uses()) {
      for (Segment segment : use.segments()) {
        accesses.add(accessOf(segment, use));
      }
    }
    accesses.sort(RECORDED_ORDER);
    IntArrayList births = laterObjects().getOrDefault(location.block(), NO_OBJECTS);
    List<AccessHistory> histories = new ArrayList<>(0);
    for (int start = 0, end; start < accesses.size(); start = end) {
      int first = accesses.get(start).time();
      int next = bornBy(births, first);
      int reborn = next < births.size() ? births.getInt(next) : Integer.MAX_VALUE;
      end = start + 1;
      while (end < accesses.size() && accesses.get(end).time() < reborn) {
        end++;
      }
      List<Access> life = accesses.subList(start, end);
      if (accesses.get(end - 1).time() != first && test.test(life)) {
        int object = next == 0 ? location.block() : births.getInt(next - 1);
        histories.add(
            new AccessHistory(
                batch.id, location.block(), object, location.address(), List.copyOf(life)));
      }
    }
    return histories;
  }

  /** The object that lives in a block during a segment. */
  public int objectIn(int block, int segment) {
    IntArrayList births = laterObjects().getOrDefault(block, NO_OBJECTS);
    int next = bornBy(births, segment);
    return next == 0 ? block : births.getInt(next - 1);
  }

  /** No race lies within a strand, although no path need join its sequences. So it is a guard. */
  private Access accessOf(Segment segment, Use use) {
    if (!sequences.divide(segment.number())) {
      return new Access(segment, use, use.guards());
    }
    int sequence = sequences.sequenceOf(segment.number(), segment.strand());
    return new Access(
        new Segment(segment.number(), sequence, segment.label()),
        use,
        use.guards().with(Integer.MIN_VALUE + segment.strand()));
  }

  private static int bornBy(IntArrayList births, int segment) {
    int found = Arrays.binarySearch(births.elements(), 0, births.size(), segment);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private Int2ObjectMap<IntArrayList> laterObjects() {
    if (laterObjects == null) {
      Int2ObjectMap<IntArrayList> found = new Int2ObjectOpenHashMap<>();
      for (int index = 0; index < objects.chunks(); index++) {
        Chunk chunk = objects.read(index);
        for (int row = 0; row < chunk.rows(); row++) {
          int object = chunk.getInt(row, Table.OBJECT);
          int block = chunk.getInt(row, Table.OBJECT_BLOCK);
          if (object != block) {
            found.computeIfAbsent(block, unused -> new IntArrayList(1)).add(object);
          }
        }
      }
      found.values().forEach(births -> births.unstableSort(null));
      laterObjects = found;
    }
    return laterObjects;
  }
}
