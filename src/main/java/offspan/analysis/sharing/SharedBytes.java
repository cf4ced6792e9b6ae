package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import offspan.analysis.batches.Batch;
import offspan.analysis.shortcuts.Plan;
import offspan.analysis.shortcuts.Shortcut;

/** Finds the locations of a batch at which two strands conflict without a common lockset guard. */
public final class SharedBytes {
  /**
   * The outlines of scattered accesses may all overlap, and then cost their square. So outlines are
   * given up when they take this many steps for each run.
   */
  private static final int OUTLINE_EFFORT = 3;

  final RunReader reader;
  final Sites sites;
  final Conflicts conflicts;
  final LocksetGuards guards;
  final Plan plan;

  /** Whether a pair of lines is known to race, so that nothing more need be found for it. */
  final LongPredicate settled;

  private final int[] firstGroups;

  /** The signatures of batches that had no location. Iterative programs repeat their batches. */
  private final LongSet unshared = new LongOpenHashSet();

  public SharedBytes(
      RunReader reader,
      Sites sites,
      Conflicts conflicts,
      LocksetGuards guards,
      Plan plan,
      LongPredicate settled) {
    this.reader = reader;
    this.sites = sites;
    this.conflicts = conflicts;
    this.guards = guards;
    this.plan = plan;
    this.settled = settled;
    firstGroups = new int[reader.footprints()];
  }

  /** The guards of any access under a lockset. */
  public Guards guardsOf(int lockset) {
    return guards.of(lockset);
  }

  public Conflicts conflicts() {
    return conflicts;
  }

  /**
   * The locations of a batch, to be gone through once and before those of the next.
   *
   * @param unordered may be asked about locations in outline. Those that it rejects are left out.
   */
  public Iterable<Location> of(Batch batch, Predicate<Location> unordered) {
    Groups groups = new Groups(batch, plan.takes(Shortcut.STRANDS), firstGroups);
    long signature = groups.signature();
    if (unshared.contains(signature)) {
      return Collections::emptyIterator;
    }
    long runs = 0;
    for (int group = 0; group < groups.size(); group++) {
      runs += reader.runsOf(groups.footprint(group));
    }
    RunFilter filter = new RunFilter(runs, sites, conflicts, guards.ownersGuarded());
    for (int group = 0; group < groups.size(); group++) {
      for (reader.seek(groups.footprint(group)); reader.next(); ) {
        filter.add(reader, groups.strand(group));
      }
    }

    Predicate<RunReader> wanted = filter::keeps;
    boolean any = filter.finish();
    if (any && batch.isSpan()) {
      ByteSet common = touchedByTwoRoots(groups, filter);
      any = common.ranges() > 0;
      wanted = wanted.and(run -> common.meets(run.address(), run.end()));
    }
    boolean restsOnOrder = false;
    if (any && runs > plan.thresholds().outlineRuns() && plan.takes(Shortcut.ORDER)) {
      ByteSet suspect = new ByteSet();
      Locations outlines = new Locations(this, groups, wanted, true);
      outlines.limit(OUTLINE_EFFORT * runs);
      while (outlines.hasNext()) {
        Location outline = outlines.next();
        if (unordered.test(outline)) {
          suspect.add(outline.address(), outline.reach());
        } else {
          restsOnOrder = true;
        }
      }
      if (outlines.endedEarly()) {
        suspect.add(0, Long.MAX_VALUE);
        restsOnOrder = false;
      }
      any = suspect.ranges() > 0;
      wanted = wanted.and(run -> suspect.meets(run.address(), run.end()));
    }
    Iterator<Location> locations =
        any ? new Locations(this, groups, wanted, false) : Collections.emptyIterator();
    if (!restsOnOrder && !locations.hasNext()) {
      unshared.add(signature);
    }
    return () -> locations;
  }

  /**
   * A span may hold all the time steps of a run, and most of their bytes concern one root alone.
   */
  private ByteSet touchedByTwoRoots(Groups groups, RunFilter filter) {
    Map<Integer, ByteSet> byRoot = new HashMap<>();
    for (int group = 0; group < groups.size(); group++) {
      ByteSet touched = byRoot.computeIfAbsent(groups.strand(group), unused -> new ByteSet());
      for (reader.seek(groups.footprint(group)); reader.next(); ) {
        if (filter.keeps(reader)) {
          touched.add(reader.address(), reader.end());
        }
      }
    }
    return ByteSet.inSeveral(byRoot.values());
  }
}
