package offspan.analysis;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import offspan.Resources;
import offspan.replay.Rows;
import offspan.store.Database;

/**
 * Counts the addresses and tasks among the witnesses of each finding. The search stops asking about
 * two lines once they race, so these are lower bounds.
 */
final class Evidence {
  record Extent(long addresses, int tasks) {}

  /** The most pieces of memory to look at, for all findings together. */
  private static final int PIECES = 1 << 22;

  private record Key(long segment, long site, long block) {
    static Key of(Touch touch, Finding finding) {
      return new Key(touch.segment(), touch.site(), finding.bytes().block());
    }
  }

  private record Touched(int task, long size, ByteSet bytes) {}

  private final Map<Key, Touched> touched = new HashMap<>();
  private final int piecesPerFinding;

  /**
   * Leaves in {@code footprints} what the witnesses' segments touched of the blocks in question.
   */
  Evidence(Database database, List<Witnesses> findings) {
    Set<Key> keys = new HashSet<>();
    for (Witnesses witnesses : findings) {
      for (Finding finding : witnesses.likeBest()) {
        keys.add(Key.of(finding.first(), finding));
        keys.add(Key.of(finding.second(), finding));
      }
    }
    piecesPerFinding = PIECES / findings.size();
    load(database, keys);
    int piecesPerRun = PIECES / keys.size();
    database.scanTemporary(
        Resources.text("schemas/narrowing/witnessed.sql"), row -> addRun(row, piecesPerRun));
    database.execute("TRUNCATE witnessed");
  }

  Extent of(Witnesses witnesses) {
    IntSet tasks = new IntOpenHashSet();
    ByteSet common = new ByteSet();
    long size = 1;
    long pieces = 0;
    for (Finding finding : witnesses.likeBest()) {
      Touched a = Objects.requireNonNull(touched.get(Key.of(finding.first(), finding)));
      Touched b = Objects.requireNonNull(touched.get(Key.of(finding.second(), finding)));
      tasks.add(a.task());
      tasks.add(b.task());
      size = Math.max(size, Math.max(a.size(), b.size()));
      if (pieces < piecesPerFinding) {
        common.addCommon(a.bytes(), b.bytes());
        pieces += a.bytes().ranges() + b.bytes().ranges();
      }
    }
    return new Extent(Math.max(1, common.elements(size)), tasks.size());
  }

  private static void load(Database database, Set<Key> keys) {
    Rows rows = new Rows("witnessed", 3);
    LongSet blocks = new LongOpenHashSet();
    for (Key key : keys) {
      rows.add(key.segment()).add(key.site()).add(key.block());
      blocks.add(key.block());
    }
    database.insert(rows);
    BitSet footprints = new BitSet();
    database.scanTemporary(
        "SELECT footprint FROM steps SEMI JOIN witnessed ON step = segment",
        row -> footprints.set((int) row[0]));
    database
        .details()
        .loadRuns(
            footprints.nextSetBit(0),
            footprints.length(),
            (footprint, block, start, end) -> footprints.get(footprint) && blocks.contains(block));
  }

  private void addRun(long[] row, int mostPieces) {
    ByteSet bytes =
        touched
            .computeIfAbsent(
                new Key(row[0], row[1], row[2]),
                unused -> new Touched((int) row[3], row[8], new ByteSet()))
            .bytes();
    for (long piece = 0; piece < row[7] && bytes.ranges() <= mostPieces; piece++) {
      long start = row[4] + piece * row[6];
      bytes.add(start, start + row[5]);
    }
  }
}
