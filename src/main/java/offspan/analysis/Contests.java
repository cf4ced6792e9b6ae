package offspan.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import offspan.Resources;
import offspan.Timings;
import offspan.replay.Rows;
import offspan.store.Database;

/** Some overlaps of groups, which can be gone through as contests among segments. */
final class Contests {
  static final int TO_THE_END = Integer.MAX_VALUE;

  private static final int VISITORS_AT_A_TIME = 1 << 24;
  private static final int SEGMENT_WORDS = 3;
  private static final IntArrayList NO_SEGMENTS = new IntArrayList();

  private final Database database;
  private final Consumer<Contests> consumer;
  private final List<Overlap> overlaps = new ArrayList<>();
  private final Int2ObjectMap<IntArrayList> objectsByBlock = new Int2ObjectOpenHashMap<>();

  /** By batch and group: the number, strand and label of each segment. */
  private final Int2ObjectMap<Long2ObjectMap<IntArrayList>> segments =
      new Int2ObjectOpenHashMap<>();

  private long visitors;
  private boolean complete;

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
      Timings.time("expand", () -> consumer.accept(this));
      overlaps.clear();
      objectsByBlock.clear();
      segments.clear();
      visitors = 0;
    }
  }

  void forEach(Consumer<Contest> action) {
    overlaps.forEach(overlap -> expand(overlap, action));
  }

  /** The overlaps of which some contest passes a test. */
  List<Overlap> overlapsWith(Predicate<Contest> test) {
    List<Overlap> chosen = new ArrayList<>();
    for (Overlap overlap : overlaps) {
      boolean[] found = {false};
      expand(overlap, contest -> found[0] = found[0] || test.test(contest));
      if (found[0]) {
        chosen.add(overlap);
      }
    }
    return chosen;
  }

  void remove(List<Overlap> some) {
    Set<Overlap> removed = Collections.newSetFromMap(new IdentityHashMap<>());
    removed.addAll(some);
    if (!removed.isEmpty()) {
      overlaps.removeIf(removed::contains);
    }
  }

  int firstBatch() {
    return overlaps.get(0).batch();
  }

  /** Fetches the segments up to {@code last}, which make up the contests from then on. */
  void lookUp(int last) {
    objectsByBlock.clear();
    segments.clear();
    complete = last == TO_THE_END;
    if (overlaps.isEmpty()) {
      return;
    }
    Rows wanted = new Rows("wanted", 1);
    Rows wantedBlocks = new Rows("wanted_blocks", 1);
    IntSet blocks = new IntOpenHashSet();
    BitSet footprints = new BitSet();
    for (Overlap overlap : overlaps) {
      segments.computeIfAbsent(overlap.batch(), unused -> new Long2ObjectOpenHashMap<>(4));
      blocks.add(overlap.block());
      overlap.visitors().forEach(visitor -> footprints.set(visitor.footprint));
    }
    segments.keySet().forEach(wanted::add);
    blocks.forEach(wantedBlocks::add);
    database.details().loadBatches(segments.keySet(), last);
    database.insert(wanted);
    database.insert(wantedBlocks);
    database.scan(
        Resources.text("schemas/narrowing/objects.sql"),
        row ->
            objectsByBlock
                .computeIfAbsent((int) row[0], unused -> new IntArrayList(1))
                .add((int) row[1]));
    database.scan(
        Resources.text("schemas/narrowing/segments.sql").replace("$last", Integer.toString(last)),
        row -> {
          if (footprints.get((int) row[1])) {
            addSegment(row);
          }
        });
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
      IntArrayList group = groups.getOrDefault(visitor.group(), NO_SEGMENTS);
      for (int at = 0; at < group.size(); at += SEGMENT_WORDS) {
        touches.add(
            new Touch(
                group.getInt(at),
                visitor.site,
                visitor.lockset,
                group.getInt(at + 1),
                group.getInt(at + 2)));
      }
      if (complete && group.size() == SEGMENT_WORDS) {
        visitor.onlyTouch = touches.get(touches.size() - 1);
      }
    }
    if (touches.size() < 2) {
      return;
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
