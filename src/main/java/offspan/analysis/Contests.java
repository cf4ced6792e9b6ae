package offspan.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import offspan.Resources;
import offspan.Timings;
import offspan.replay.Rows;
import offspan.store.Database;

/** Some overlaps of groups, which can be gone through as contests among segments. */
final class Contests {
  private static final int VISITORS_AT_A_TIME = 1 << 24;
  private static final int SEGMENT_WORDS = 3;

  private final Database database;
  private final Consumer<Contests> consumer;
  private final List<Overlap> overlaps = new ArrayList<>();
  private final Int2ObjectMap<IntArrayList> objectsByBlock = new Int2ObjectOpenHashMap<>();

  /** By batch and group: the number, strand and label of each segment. */
  private final Int2ObjectMap<Long2ObjectMap<IntArrayList>> segments =
      new Int2ObjectOpenHashMap<>();

  private long visitors;

  /** The consumer is called whenever enough overlaps have come together, and at {@link #flush}. */
  Contests(Database database, Consumer<Contests> consumer) {
    this.database = database;
    this.consumer = consumer;
  }

  void add(Overlap overlap) {
    overlaps.add(overlap);
    visitors += overlap.visitors().size() + 12;
    if (visitors > VISITORS_AT_A_TIME) {
      flush();
    }
  }

  void flush() {
    if (!overlaps.isEmpty()) {
      Timings.time(
          "expand",
          () -> {
            lookUp();
            consumer.accept(this);
          });
      overlaps.clear();
      objectsByBlock.clear();
      segments.clear();
      visitors = 0;
    }
  }

  void forEach(Consumer<Contest> action) {
    overlaps.forEach(overlap -> expand(overlap, action));
  }

  /** Goes through the overlaps of which some contest passes a test. */
  void forEachOverlapWith(Predicate<Contest> test, Consumer<Overlap> action) {
    for (Overlap overlap : overlaps) {
      boolean[] found = {false};
      expand(overlap, contest -> found[0] = found[0] || test.test(contest));
      if (found[0]) {
        action.accept(overlap);
      }
    }
  }

  private void lookUp() {
    Rows wanted = new Rows("wanted", 2);
    Rows wantedBlocks = new Rows("wanted_blocks", 1);
    RepetitiveSet listed = new RepetitiveSet();
    for (Overlap overlap : overlaps) {
      segments.computeIfAbsent(overlap.batch(), unused -> new Long2ObjectOpenHashMap<>(4));
      if (listed.add(-1L - overlap.block())) {
        wantedBlocks.add(overlap.block());
      }
      for (Visitor visitor : overlap.visitors()) {
        long place = (long) overlap.batch() << 32 | visitor.footprint;
        if (listed.add(place)) {
          wanted.add(overlap.batch()).add(visitor.footprint);
        }
      }
    }
    database.details().loadBatches(segments.keySet());
    database.insert(wanted);
    database.insert(wantedBlocks);
    database.scan(
        Resources.text("schemas/narrowing/objects.sql"),
        row ->
            objectsByBlock
                .computeIfAbsent((int) row[0], unused -> new IntArrayList(1))
                .add((int) row[1]));
    database.scan(Resources.text("schemas/narrowing/segments.sql"), this::addSegment);
    database.execute("TRUNCATE wanted; TRUNCATE wanted_blocks");
  }

  private void addSegment(long[] row) {
    IntArrayList group =
        segments
            .get((int) row[0])
            .computeIfAbsent(
                Visitor.groupOf((int) row[1], (int) row[2]),
                unused -> new IntArrayList(SEGMENT_WORDS));
    group.add((int) row[3]);
    group.add((int) row[4]);
    group.add((int) row[5]);
  }

  private void expand(Overlap overlap, Consumer<Contest> action) {
    Long2ObjectMap<IntArrayList> groups = segments.get(overlap.batch());
    List<Touch> touches = new ArrayList<>(overlap.visitors().size());
    for (Visitor visitor : overlap.visitors()) {
      if (visitor.onlyTouch != null) {
        touches.add(visitor.onlyTouch);
        continue;
      }
      IntArrayList group = groups.get(visitor.group());
      for (int at = 0; at < group.size(); at += SEGMENT_WORDS) {
        touches.add(
            new Touch(
                group.getInt(at),
                visitor.site,
                visitor.lockset,
                group.getInt(at + 1),
                group.getInt(at + 2)));
      }
      if (group.size() == SEGMENT_WORDS) {
        visitor.onlyTouch = touches.get(touches.size() - 1);
      }
    }
    touches.sort(Touch.RECORDED_ORDER);
    IntArrayList objects =
        objectsByBlock.getOrDefault(overlap.block(), IntArrayList.of(overlap.block()));
    for (int start = 0, end; start < touches.size(); start = end) {
      int object = indexOfObject(objects, touches.get(start).segment());
      int reborn = object + 1 < objects.size() ? objects.getInt(object + 1) : Integer.MAX_VALUE;
      end = start + 1;
      while (end < touches.size() && touches.get(end).segment() < reborn) {
        end++;
      }
      if (touches.get(start).segment() != touches.get(end - 1).segment()) {
        action.accept(new Contest(overlap, objects.getInt(object), touches.subList(start, end)));
      }
    }
  }

  /** Which of a block's objects lived there when a segment began, as the view accesses has it. */
  private static int indexOfObject(IntArrayList objects, int segment) {
    int found = Arrays.binarySearch(objects.elements(), 0, objects.size(), segment);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
