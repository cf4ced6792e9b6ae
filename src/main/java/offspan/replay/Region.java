package offspan.replay;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One execution of a parallel or teams construct. */
final class Region {
  private static final List<String> KINDS = List.of("team", "league", "simd");

  final int id;
  private final int kind;
  final Task forker;
  final Label forkLabel;
  final boolean league;

  /** The event that began the oldest hold around it, or else the region itself. */
  final int earliestHold;

  /** Unknown, and 0, until a member begins. */
  long teamSize;

  private final int stack;

  /** If this is an outermost team, the batches that some member has yet to leave, by interval. */
  private final Int2ObjectMap<Batch> batches = new Int2ObjectOpenHashMap<>(2);

  /** For each worksharing loop, the event at which a first member began it. */
  private final IntArrayList loops = new IntArrayList();

  Region(int id, ThreadState thread, String kind, int stack) {
    this.kind = Math.max(0, KINDS.indexOf(kind));
    this.stack = stack;
    this.id = id;
    this.forker = thread.task();
    this.earliestHold = Math.min(id, thread.earliestHold());
    this.forkLabel = forker.label;
    this.league = kind.equals("league");
  }

  /** Whether its barriers separate batches: it has several threads, and no team around it has. */
  boolean outermost() {
    return forker.batch == null && teamSize > 1;
  }

  /** The region around each team of a league is none: it stands for that team. */
  boolean isNestedTeamOfOne() {
    return teamSize == 1
        && forker.batch != null
        && (forker.region == null || !forker.region.league);
  }

  /** The batch of an outermost team's interval, which {@code first} makes if nobody is in it. */
  Batch batch(int interval, Supplier<Batch> first) {
    batches.values().removeIf(Batch::isOver);
    return batches.computeIfAbsent(interval, unused -> first.get());
  }

  /** The number that all members share for their loop with this {@code ordinal}, from 0. */
  int loop(int ordinal, int event) {
    if (ordinal == loops.size()) {
      loops.add(event);
    }
    return loops.getInt(ordinal);
  }

  void writeTo(Ledger ledger, int ended) {
    ledger
        .row(Table.REGION_ROWS)
        .add(id)
        .add(forker.id)
        .add(kind)
        .add(teamSize)
        .add(ended)
        .add(stack);
  }
}
