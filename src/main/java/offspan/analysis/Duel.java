package offspan.analysis;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two classes of touches of one contest, or one class against itself. The touches of a class share
 * a source location, a kind and their guards, so one racing pair makes the duel's finding.
 */
record Duel(Contest contest, List<Touch> left, List<Touch> right, boolean againstItself) {
  /** Is told of a pair, and says whether to go on. */
  @FunctionalInterface
  interface Pairs {
    boolean visit(Touch earlier, Touch later);
  }

  /** The latest touch of each lane, which is a strand under one label, most recent first. */
  private static final class Lanes {
    private static final class Lane {
      Touch latest;
      @Nullable Lane newer;
      @Nullable Lane older;

      Lane(Touch latest) {
        this.latest = latest;
      }
    }

    private final Long2ObjectMap<Lane> byKey = new Long2ObjectOpenHashMap<>(2);
    private @Nullable Lane newest;

    int latestSegmentBeside(Touch touch) {
      Lane lane = byKey.get(key(touch));
      return lane == null ? 0 : lane.latest.segment();
    }

    void advance(Touch touch) {
      Lane lane = byKey.computeIfAbsent(key(touch), unused -> new Lane(touch));
      lane.latest = touch;
      if (lane.equals(newest)) {
        return;
      }
      if (lane.newer != null) {
        lane.newer.older = lane.older;
      }
      if (lane.older != null) {
        lane.older.newer = lane.newer;
      }
      lane.newer = null;
      lane.older = newest;
      if (newest != null) {
        newest.newer = lane;
      }
      newest = lane;
    }

    /** Pairs a touch with the latest of each other strand that moved at or after {@code since}. */
    boolean meet(Touch touch, int since, Pairs pairs) {
      for (Lane lane = newest; lane != null && lane.latest.segment() >= since; lane = lane.older) {
        if (lane.latest.strand() != touch.strand() && !pairs.visit(lane.latest, touch)) {
          return false;
        }
      }
      return true;
    }

    private static long key(Touch touch) {
      return (long) touch.strand() << 32 | touch.label();
    }
  }

  /** Both classes as a contest of their own. */
  Contest merged() {
    if (againstItself) {
      return contest.among(left);
    }
    List<Touch> both = new ArrayList<>(left);
    both.addAll(right);
    both.sort(Touch.RECORDED_ORDER);
    return contest.among(both);
  }

  /** Whether asking about neighbours could save much over asking about pairs. */
  boolean large() {
    return (long) left.size() * right.size() > 4L * (left.size() + right.size());
  }

  /**
   * Visits the pairs that are adjacent in the recorded order of two lanes. If any pair races, one
   * of these does: each lane is in program order, and alike in all else that the rules look at.
   */
  void visit(Pairs pairs) {
    Lanes leftLanes = new Lanes();
    Lanes rightLanes = againstItself ? leftLanes : new Lanes();
    int nextLeft = 0;
    int nextRight = againstItself ? right.size() : 0;
    while (nextLeft < left.size() || nextRight < right.size()) {
      boolean fromLeft =
          nextRight == right.size()
              || (nextLeft < left.size()
                  && left.get(nextLeft).segment() <= right.get(nextRight).segment());
      Touch touch = fromLeft ? left.get(nextLeft++) : right.get(nextRight++);
      Lanes own = fromLeft ? leftLanes : rightLanes;
      Lanes others = fromLeft ? rightLanes : leftLanes;
      if (!others.meet(touch, own.latestSegmentBeside(touch), pairs)) {
        return;
      }
      own.advance(touch);
    }
  }
}
