package offspan.trace.recorded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import offspan.base.text.Ranges;
import offspan.trace.Warning;

/**
 * The place of a recording in an MPI job.
 *
 * @param job equal for the ranks of one launch; empty if the launcher gives no way to tell
 */
public record Rank(int number, int size, String job) {
  /** The most ranks in a job. */
  public static final int LIMIT = 1 << 24;

  private static final String FILE = "rank";

  public Rank {
    if (number < 0 || number >= size || size > LIMIT) {
      throw new IllegalArgumentException("there is no rank " + number + " of " + size);
    }
  }

  public void write(Path recording) {
    CheckedRows rows = new CheckedRows();
    rows.add(FILE, number, size, job);
    rows.writeTo(recording.resolve(FILE));
  }

  /** Nothing for a recording outside a job, or one whose file is damaged. */
  public static Optional<Rank> of(Path recording) {
    try {
      return CheckedRows.read(recording.resolve(FILE))
          .map(rows -> rows.get(0))
          .map(
              row ->
                  new Rank(Integer.parseInt(row.get(1)), Integer.parseInt(row.get(2)), row.get(3)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  /** What keeps some ranks from being one whole job. */
  static List<Warning> shortfalls(Path trace, List<Rank> ranks) {
    List<Warning> warnings = new ArrayList<>();
    BitSet missing = new BitSet();
    ranks.forEach(rank -> missing.set(0, rank.size()));
    ranks.forEach(rank -> missing.clear(rank.number()));
    if (!missing.isEmpty()) {
      String which =
          (missing.cardinality() == 1 ? "rank " : "ranks ")
              + Ranges.of(missing.stream().boxed().toList());
      warnings.add(Warning.incomplete("missing_rank", trace + " has no recording of " + which));
    }
    Map<String, List<Integer>> launches = new LinkedHashMap<>();
    for (Rank rank : ranks.stream().sorted(Comparator.comparingInt(Rank::number)).toList()) {
      launches
          .computeIfAbsent(rank.size() + " " + rank.job(), unused -> new ArrayList<>())
          .add(rank.number());
    }
    if (launches.size() > 1) {
      String groups =
          launches.values().stream().map(Ranges::of).collect(Collectors.joining(" and "));
      warnings.add(
          Warning.incomplete("missing_rank", trace + " mixes different launches: ranks " + groups));
    }
    return warnings;
  }
}
