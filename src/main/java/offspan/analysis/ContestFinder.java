package offspan.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import offspan.Resources;
import offspan.Timings;
import offspan.replay.Rows;
import offspan.store.Database;

/** Turns overlaps of groups into contests among segments, one for each batch and object. */
final class ContestFinder {
  private static final int VISITORS_PER_LOOKUP = 1 << 21;

  private final Database database;
  private final Consumer<Contest> consumer;
  private final Int2ObjectMap<List<Overlap>> overlapsByShape = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<IntArrayList> objectsByBlock = new Int2ObjectOpenHashMap<>();
  private int visitors;

  /** For each group of the batch being read: the number, strand and label of each segment. */
  private Long2ObjectMap<IntArrayList> segmentsByGroup = new Long2ObjectOpenHashMap<>();

  private int batch;
  private int shape;

  ContestFinder(Database database, Consumer<Contest> consumer) {
    this.database = database;
    this.consumer = consumer;
  }

  void add(Overlap overlap) {
    overlapsByShape.computeIfAbsent(overlap.shape(), unused -> new ArrayList<>()).add(overlap);
    visitors += overlap.visitors().size();
    if (visitors > VISITORS_PER_LOOKUP) {
      flush();
    }
  }

  void flush() {
    if (!overlapsByShape.isEmpty()) {
      Timings.time("expand", this::lookUp);
    }
  }

  private void lookUp() {
    database.insert(wanted());
    database.scan(
        Resources.text("schemas/narrowing/objects.sql"),
        row ->
            objectsByBlock
                .computeIfAbsent((int) row[0], unused -> new IntArrayList(1))
                .add((int) row[1]));
    database.scan(Resources.text("schemas/narrowing/segments.sql"), this::addSegment);
    finishBatch();
    database.execute("TRUNCATE wanted");
    overlapsByShape.clear();
    objectsByBlock.clear();
    visitors = 0;
  }

  private Rows wanted() {
    Rows rows = new Rows("wanted", 3);
    for (List<Overlap> overlaps : overlapsByShape.values()) {
      LongSet listed = new LongOpenHashSet();
      for (Overlap overlap : overlaps) {
        for (Visitor visitor : overlap.visitors()) {
          if (listed.add((long) visitor.footprint() << 32 | overlap.block())) {
            rows.add(overlap.shape()).add(visitor.footprint()).add(overlap.block());
          }
        }
      }
    }
    return rows;
  }

  private void addSegment(long[] row) {
    if (row[1] != batch) {
      finishBatch();
    }
    shape = (int) row[0];
    batch = (int) row[1];
    IntArrayList segments =
        segmentsByGroup.computeIfAbsent(
            Visitor.groupOf((int) row[2], (int) row[3]), unused -> new IntArrayList(3));
    segments.add((int) row[4]);
    segments.add((int) row[5]);
    segments.add((int) row[6]);
  }

  private void finishBatch() {
    if (!segmentsByGroup.isEmpty()) {
      overlapsByShape.get(shape).forEach(this::expand);
      segmentsByGroup = new Long2ObjectOpenHashMap<>();
    }
  }

  private void expand(Overlap overlap) {
    List<Touch> touches = new ArrayList<>();
    for (Visitor visitor : overlap.visitors()) {
      IntArrayList segments = segmentsByGroup.get(visitor.group());
      for (int at = 0; at < segments.size(); at += 3) {
        touches.add(
            new Touch(
                segments.getInt(at),
                visitor.site(),
                visitor.lockset(),
                segments.getInt(at + 1),
                segments.getInt(at + 2)));
      }
    }
    touches.sort(Touch.RECORDED_ORDER);
    for (int start = 0, end; start < touches.size(); start = end) {
      int object = objectAt(overlap.block(), touches.get(start).segment());
      end = start + 1;
      while (end < touches.size()
          && objectAt(overlap.block(), touches.get(end).segment()) == object) {
        end++;
      }
      if (touches.get(start).segment() != touches.get(end - 1).segment()) {
        consumer.accept(
            new Contest(
                batch, object, overlap.address(), overlap.length(), touches.subList(start, end)));
      }
    }
  }

  /** The object that lived in a block when a segment began, as the view {@code accesses} has it. */
  private int objectAt(int block, int segment) {
    IntArrayList objects = objectsByBlock.get(block);
    if (objects == null) {
      return block;
    }
    int found = Arrays.binarySearch(objects.elements(), 0, objects.size(), segment);
    return objects.getInt(found >= 0 ? found : Math.max(0, -found - 2));
  }
}
