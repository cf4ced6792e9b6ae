package offspan.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import offspan.store.Database;
import offspan.trace.AccessKind;

/** The kind and source location of each site. */
final class Sites {
  /** The stand-ins of outlines: each kind is the site with its number. */
  static final Sites KINDS = new Sites(IntStream.range(0, Screens.KINDS).toArray());

  private final int[] kinds;
  private final int[] locations;

  private Sites(int[] kinds) {
    this.kinds = kinds;
    this.locations = kinds;
  }

  /** Sites of one line that are in different {@code groups} get locations next to each other. */
  Sites(Database database, Map<Integer, Integer> groups) {
    record Row(int site, int kind, long place) {}
    List<Row> rows =
        database.query(
            "SELECT site, kind, location FROM sites ORDER BY site",
            row ->
                new Row(
                    row.getInt(1),
                    kindNamed(row.getString(2)),
                    row.getLong(3) << 32 | groups.getOrDefault(row.getInt(1), 0)));
    long[] places = rows.stream().mapToLong(Row::place).sorted().distinct().toArray();
    int size = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).site() + 1;
    kinds = new int[size];
    locations = new int[size];
    for (Row row : rows) {
      kinds[row.site()] = row.kind();
      locations[row.site()] = 1 + Arrays.binarySearch(places, row.place());
    }
  }

  /**
   * The ordinal of the {@link AccessKind} with this name, or one past the last if there is none.
   */
  static int kindNamed(String word) {
    return (int)
        Arrays.stream(AccessKind.values()).takeWhile(kind -> !kind.word().equals(word)).count();
  }

  /** The ordinal of the site's {@link AccessKind}. */
  int kind(int site) {
    return kinds[site];
  }

  int location(int site) {
    return locations[site];
  }

  /** One number for the two sites' locations, whichever way round they are given. */
  long locationPair(int site, int other) {
    int a = locations[site];
    int b = locations[other];
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }
}
