package offspan.analysis.why;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import offspan.analysis.batches.Batch;
import offspan.analysis.batches.Sequences;
import offspan.analysis.history.Histories;
import offspan.analysis.sharing.RunReader;
import offspan.analysis.why.Pieces.Piece;
import offspan.replay.Table;
import offspan.store.Chunk;
import offspan.store.Spool;
import offspan.store.Spools;
import org.jspecify.annotations.Nullable;

/**
 * Looks in the whole trace for two accesses of two sets of sites that share a byte. It prefers
 * those that come closest to a race, as they make the best example. It decides nothing.
 */
final class PairSearch {
  // The worth of a pair is the sum of these.
  private static final int ONE_WRITES = 4;
  private static final int TWO_STRANDS = 2;
  private static final int ONE_BATCH = 1;

  /** The start of a run usually has a good pair, so its pieces are tried first. */
  private static final int FIRST_PIECES = 1 << 18;

  /** On that first try, no footprint may take up all the room. */
  private static final int FIRST_FOOTPRINTS = 16;

  private static final int MOST_PIECES = 1 << 22;

  /** For each of the two sets of sites. */
  private static final int MOST_SEGMENTS = 1 << 19;

  /** How many comparisons to spend on finding any pair, and on bettering one. */
  private static final long EFFORT = 1 << 27;

  private static final long FURTHER_EFFORT = 1 << 23;

  private record Segment(int number, int strand, int batch) {}

  private final BitSet first;
  private final BitSet second;
  private final BitSet writing;
  private final RunReader runs;
  private final Histories histories;
  private final Int2ObjectMap<List<Segment>> segments = new Int2ObjectLinkedOpenHashMap<>();
  private final Set<List<Integer>> compared = new HashSet<>();

  /** By block, the lowest and the highest address that the first set of sites touches. */
  private final Int2ObjectMap<long[]> extents = new Int2ObjectOpenHashMap<>();

  private final int greatestWorth;
  private @Nullable AccessPair best;
  private int worth = -1;
  private long effort;
  private boolean allListed = true;
  private boolean complete;

  PairSearch(Spools spools, BitSet first, BitSet second, BitSet writing) {
    this.first = first;
    this.second = second;
    this.writing = writing;
    runs = new RunReader(spools.of(Table.FOOTPRINTS));
    histories = new Histories(spools.of(Table.OBJECT_ROWS), Sequences.NONE);
    boolean writes = writing.intersects(first) || writing.intersects(second);
    greatestWorth = (writes ? ONE_WRITES : 0) + TWO_STRANDS + ONE_BATCH;
    findExtents();
    listSegments(spools.of(Table.STEPS));
    sweep(FIRST_PIECES, FIRST_PIECES / FIRST_FOOTPRINTS);
    if (!complete && worth < greatestWorth - ONE_BATCH) {
      sweep(MOST_PIECES, MOST_PIECES);
    }
  }

  Optional<AccessPair> best() {
    return Optional.ofNullable(best);
  }

  /** Whether only the rules can tell the best pair from a race. */
  boolean bestIsClose() {
    return worth == ONE_WRITES + TWO_STRANDS + ONE_BATCH;
  }

  /** Whether every access was looked at. */
  boolean wasComplete() {
    return complete;
  }

  private void findExtents() {
    for (runs.seekAll(); runs.next(); ) {
      if (first.get(runs.site())) {
        long[] extent =
            extents.computeIfAbsent(runs.block(), block -> new long[] {Long.MAX_VALUE, 0});
        extent[0] = Math.min(extent[0], runs.address());
        extent[1] = Math.max(extent[1], runs.end());
      }
    }
  }

  private void listSegments(Spool steps) {
    BitSet seen = new BitSet();
    BitSet wanted = new BitSet();
    BitSet ofFirst = new BitSet();
    int[] listed = new int[2];
    for (int index = 0; index < steps.chunks(); index++) {
      Chunk chunk = steps.read(index);
      for (int row = 0; row < chunk.rows(); row++) {
        int footprint = chunk.getInt(row, Table.STEP_FOOTPRINT);
        if (footprint == 0 || chunk.get(row, Table.STEP_TASK) == 0) {
          continue;
        }
        if (!seen.get(footprint)) {
          seen.set(footprint);
          for (runs.seek(footprint); !ofFirst.get(footprint) && nextRun(); ) {
            wanted.set(footprint);
            if (first.get(runs.site())) {
              ofFirst.set(footprint);
            }
          }
        }
        if (wanted.get(footprint) && listed[ofFirst.get(footprint) ? 0 : 1]++ < MOST_SEGMENTS) {
          int batch = chunk.getInt(row, Table.STEP_BATCH);
          segments
              .computeIfAbsent(footprint, unused -> new ArrayList<>(1))
              .add(new Segment(chunk.getInt(row, Table.STEP), Batch.strandOf(chunk, row), batch));
        }
      }
    }
    allListed = Math.max(listed[0], listed[1]) <= MOST_SEGMENTS;
  }

  private boolean nextRun() {
    while (runs.next()) {
      if (first.get(runs.site())) {
        return true;
      }
      long[] extent = second.get(runs.site()) ? extents.get(runs.block()) : null;
      if (extent != null && runs.address() < extent[1] && runs.end() > extent[0]) {
        return true;
      }
    }
    return false;
  }

  private Pieces pieces(int room, int roomForEach) {
    Pieces pieces = new Pieces();
    complete = allListed;
    for (int footprint : segments.keySet().toIntArray()) {
      int limit = Math.min(room, pieces.size() + roomForEach);
      boolean fits = true;
      for (runs.seek(footprint); fits && nextRun(); ) {
        fits = pieces.add(footprint, runs, limit);
      }
      complete &= fits;
    }
    return pieces;
  }

  private void sweep(int room, int roomForEach) {
    Pieces pieces = pieces(room, roomForEach);
    effort = 0;
    List<Piece> openFirst = new ArrayList<>();
    List<Piece> openSecond = new ArrayList<>();
    for (int index : pieces.byAddress()) {
      if (worth == greatestWorth || effort > (best == null ? EFFORT : FURTHER_EFFORT)) {
        complete = false;
        return;
      }
      Piece piece = pieces.get(index);
      if (first.get(piece.site())) {
        openFirst.add(piece);
        meet(piece, openSecond);
      }
      if (second.get(piece.site())) {
        openSecond.add(piece);
        meet(piece, openFirst);
      }
    }
  }

  /** Compares a piece with those that began no later. */
  private void meet(Piece piece, List<Piece> open) {
    open.removeIf(other -> other.end() <= piece.start());
    effort += open.size();
    for (Piece other : open) {
      int writes = writing.get(piece.site()) || writing.get(other.site()) ? ONE_WRITES : 0;
      if (writes + TWO_STRANDS + ONE_BATCH > worth
          && other.block() == piece.block()
          && (segments.get(piece.footprint()).size() + segments.get(other.footprint()).size() < 4
              || compared.add(
                  List.of(piece.footprint(), other.footprint(), piece.block(), writes)))) {
        pairUp(piece, other, writes);
        pairUp(other, piece, writes);
      }
    }
  }

  /** Pairs each segment of {@code later} with the last of {@code earlier} before it. */
  private void pairUp(Piece earlier, Piece later, int writes) {
    List<Segment> before = segments.get(earlier.footprint());
    int next = 0;
    for (Segment b : segments.get(later.footprint())) {
      while (next < before.size() && before.get(next).number() < b.number()) {
        next++;
      }
      effort++;
      if (next > 0) {
        Segment a = before.get(next - 1);
        int found =
            writes
                + (a.strand() == b.strand() ? 0 : TWO_STRANDS)
                + (a.batch() == b.batch() ? ONE_BATCH : 0);
        if (found > worth) {
          consider(earlier, a, later, b, found);
        }
      }
    }
    effort += next;
  }

  private void consider(Piece earlier, Segment a, Piece later, Segment b, int found) {
    int object = histories.objectIn(later.block(), b.number());
    if (object == histories.objectIn(earlier.block(), a.number())) {
      long address = Math.max(earlier.start(), later.start());
      worth = found;
      best =
          new AccessPair(
              new AccessPair.Side(a.number(), earlier.site()),
              new AccessPair.Side(b.number(), later.site()),
              object,
              address,
              Math.min(earlier.end(), later.end()) - address,
              0);
    }
  }
}
