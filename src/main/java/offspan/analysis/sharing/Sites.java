package offspan.analysis.sharing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import offspan.store.Database;
import offspan.trace.AccessKind;

/** The kind, size and source line of each site. */
public final class Sites {
  /** Stands for several sites at once. Its kind conflicts with every other. */
  static final int SEVERAL = 0;

  /** Kinds are the ordinals of {@link AccessKind}, and one more for all that has no other. */
  static final int KINDS = AccessKind.values().length + 1;

  private final int[] kinds;
  private final int[] lines;
  private final int[] sizes;
  private final BitSet independent = new BitSet();

  /** Sites of one line that are in different {@code groups} count as adjacent lines. */
  public Sites(Database database, Map<Integer, Integer> groups) {
    record Row(int site, int kind, long place, int size, boolean independent) {}
    List<Row> rows =
        database.query(
            "SELECT site, kind, location, size, site IN (FROM independent_sites) FROM sites ORDER BY site",
            row ->
                new Row(
                    row.getInt(1),
                    kindNamed(row.getString(2)),
                    row.getLong(3) << 32 | groups.getOrDefault(row.getInt(1), 0),
                    row.getInt(4),
                    row.getBoolean(5)));
    long[] places = rows.stream().mapToLong(Row::place).sorted().distinct().toArray();
    int size = rows.isEmpty() ? 1 : rows.get(rows.size() - 1).site() + 1;
    kinds = new int[size];
    lines = new int[size];
    sizes = new int[size];
    kinds[SEVERAL] = KINDS - 1;
    for (Row row : rows) {
      kinds[row.site()] = row.kind();
      sizes[row.site()] = row.size();
      independent.set(row.site(), row.independent());
      lines[row.site()] = 1 + Arrays.binarySearch(places, row.place());
    }
  }

  static int kindNamed(String word) {
    return (int)
        Arrays.stream(AccessKind.values()).takeWhile(kind -> !kind.word().equals(word)).count();
  }

  public int kind(int site) {
    return kinds[site];
  }

  /** Bytes per access, or 0 where that varies. */
  public int size(int site) {
    return sizes[site];
  }

  /** Whether the rules know it as {@code thread_independent}. */
  public boolean isIndependent(int site) {
    return independent.get(site);
  }

  /** A number that ascends with file and line. */
  public int line(int site) {
    return lines[site];
  }

  /** One number for the lines of two sites, whichever way round they are given. */
  public long linePair(int site, int other) {
    return (long) Math.min(lines[site], lines[other]) << 32 | Math.max(lines[site], lines[other]);
  }
}
