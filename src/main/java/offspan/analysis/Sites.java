package offspan.analysis;

import java.util.Arrays;
import java.util.List;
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

  Sites(Database database) {
    record Row(int site, int kind, int location) {}
    List<Row> rows =
        database.query(
            "SELECT site, kind, location FROM sites ORDER BY site",
            row -> new Row(row.getInt(1), kindNamed(row.getString(2)), row.getInt(3)));
    int size = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).site() + 1;
    kinds = new int[size];
    locations = new int[size];
    for (Row row : rows) {
      kinds[row.site()] = row.kind();
      locations[row.site()] = row.location();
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
