package offspan.analysis.sharing;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import offspan.analysis.shortcuts.Shortcut;
import offspan.trace.AccessKind;
import org.jspecify.annotations.Nullable;

/** Sweeps over the wanted runs of a batch, and yields the stretches that might hold a new race. */
final class Locations implements Iterator<Location> {
  /** Runs that the test for a conflict cannot tell apart, with the strand of them all. */
  private static final class Alike {
    final int site;
    final Guards guards;
    int strand;

    Alike(int site, Guards guards, int strand) {
      this.site = site;
      this.guards = guards;
      this.strand = strand;
    }
  }

  private static final int MOST_ALIKE = 64;
  private static final int SIGNATURES_REMEMBERED = 1 << 16;

  private final SharedBytes bytes;
  private final Sites sites;
  private final Groups groups;
  private final boolean inOutline;
  private final RunSlices slices;
  private final LongSet seen = new LongOpenHashSet();
  private final List<Alike> alike = new ArrayList<>();
  private Runs runs = new Runs();
  private Sweep sweep;
  private @Nullable Location next;
  private long allowance = Long.MAX_VALUE;

  Locations(SharedBytes bytes, Groups groups, Predicate<RunReader> wanted, boolean inOutline) {
    this.bytes = bytes;
    this.sites = bytes.sites;
    this.groups = groups;
    this.inOutline = inOutline;
    slices = new RunSlices(bytes, groups, wanted, inOutline);
    sweep = new Sweep(runs, sites::kind);
  }

  /** Makes the sweep end early, once its stretches have had so many runs in all. */
  void limit(long runsInStretches) {
    allowance = runsInStretches;
  }

  boolean endedEarly() {
    return allowance < 0;
  }

  @Override
  public boolean hasNext() {
    while (next == null) {
      if (endedEarly()) {
        return false;
      } else if (sweep.advance()) {
        next = isWanted() ? location() : null;
      } else if (slices.hasNext()) {
        runs = slices.next();
        sweep = new Sweep(runs, sites::kind);
      } else {
        return false;
      }
    }
    return true;
  }

  @Override
  public Location next() {
    Location location = hasNext() ? next : null;
    if (location == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return location;
  }

  private boolean isWanted() {
    List<Sweep.Cursor> present = sweep.present();
    boolean alone =
        present.size() == 1
            && groups.strand(runs.group(present.get(0).run)) != Groups.SEVERAL_STRANDS;
    if (alone || !bytes.conflicts.among(sweep.kinds())) {
      return false;
    } else if (inOutline) {
      // Other bytes with the same uses would be no less suspect, so only repeats may be left out.
      return mightRace();
    } else if (bytes.plan.takes(Shortcut.BYTES)) {
      if (seen.size() > SIGNATURES_REMEMBERED) {
        seen.clear();
      }
      return seen.add(sweep.signature()) && mightRace();
    }
    boolean wanted = mightRace();
    if (wanted) {
      sweep.keepRepeats();
    }
    return wanted;
  }

  private boolean mightRace() {
    alike.clear();
    allowance -= sweep.present().size();
    for (Sweep.Cursor cursor : sweep.present()) {
      if (add(cursor.run) || alike.size() > MOST_ALIKE) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a run might race with itself or one added before. */
  private boolean add(int run) {
    int site = runs.site(run);
    Alike own = new Alike(site, guardsOf(run), groups.strand(runs.group(run)));
    for (Alike other : alike) {
      if (sites.line(other.site) == sites.line(site)
          && sites.kind(other.site) == sites.kind(site)
          && other.guards.equals(own.guards)) {
        if (other.strand == own.strand || other.strand == Groups.SEVERAL_STRANDS) {
          return false;
        }
        other.strand = Groups.SEVERAL_STRANDS;
        return alike.stream().anyMatch(each -> mightRace(each, other));
      }
    }
    alike.add(own);
    for (Alike other : alike) {
      if (mightRace(own, other)) {
        return true;
      }
    }
    return false;
  }

  private boolean mightRace(Alike a, Alike b) {
    return (a.strand != b.strand || a.strand == Groups.SEVERAL_STRANDS)
        && bytes.conflicts.between(sites.kind(a.site), sites.kind(b.site))
        && a.guards.common(b.guards) == Guards.NO_GUARD
        && !bytes.settled.test(sites.linePair(a.site, b.site));
  }

  private Guards guardsOf(int run) {
    int group = runs.group(run);
    boolean reads = sites.kind(runs.site(run)) == AccessKind.READ.ordinal();
    Guards guards = bytes.guards.of(groups.lockset(group), reads, runs.own(run));
    return groups.inSpan() ? guards.with(LocksetGuards.ofRoot(groups.strand(group))) : guards;
  }

  private Location location() {
    List<Use> uses = new ArrayList<>(sweep.present().size());
    long reach = Long.MAX_VALUE;
    for (Sweep.Cursor cursor : sweep.present()) {
      int run = cursor.run;
      int group = runs.group(run);
      long end = cursor.pieceEnd();
      uses.add(
          new Use(
              runs.site(run),
              groups.footprint(group),
              guardsOf(run),
              end - runs.length(run),
              end,
              groups.segments(group)));
      reach = Math.min(reach, runs.end(run));
    }
    return new Location(sweep.block(), sweep.address(), reach, uses);
  }
}
