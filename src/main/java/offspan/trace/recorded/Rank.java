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
 * @param size how many ranks the job has, or {@link #UNKNOWN_SIZE}
 * @param job equal for the ranks of one launch; empty if the launcher gives no way to tell
 */
public record Rank(int number, int size, String job) {
  /** The most ranks in a job. */
  public static final int LIMIT = 1 << 24;

  /** The size of a job whose launcher does not say. */
  public static final int UNKNOWN_SIZE = 0;

  private static final String FILE = "rank";

  public Rank {
    if (number < 0 || number >= (size == UNKNOWN_SIZE ? LIMIT : size) || size > LIMIT) {
      throw new IllegalArgumentException("there is no rank " + number + " of " + size);
    }
  }

  /** Equal for the ranks of one launch. Where it differs, so do the launches. */
  public String launch() {
    return size + " " + job;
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

  /**
   * What keeps some ranks from being one whole job. Of the {@code damaged}, only numbers are known.
   */
  static List<Warning> shortfalls(Path trace, List<Rank> ranks, BitSet damaged) {
    List<Warning> warnings = new ArrayList<>();
    Map<String, List<Integer>> launches = new LinkedHashMap<>();
    BitSet missing = new BitSet();
    for (Rank rank : ranks.stream().sorted(Comparator.comparingInt(Rank::number)).toList()) {
      launches.computeIfAbsent(rank.launch(), unused -> new ArrayList<>()).add(rank.number());
      missing.set(0, Math.max(rank.size(), rank.number()));
    }
    ranks.forEach(rank -> missing.clear(rank.number()));
    missing.andNot(damaged);
    if (!missing.isEmpty()) {
      String which = named(missing.stream().boxed().toList());
      warnings.add(Warning.incomplete("missing_rank", trace + " has no recording of " + which));
    }
    if (launches.size() > 1) {
      String groups =
          launches.values().stream()
              .map(numbers -> Ranges.of(numbers.stream().distinct().toList()))
              .collect(Collectors.joining(" and "));
      warnings.add(
          Warning.incomplete("missing_rank", trace + " mixes different launches: ranks " + groups));
    }
    if (warnings.isEmpty() && ranks.stream().anyMatch(rank -> rank.size() == UNKNOWN_SIZE)) {
      String which = named(ranks.stream().map(Rank::number).distinct().sorted().toList());
      warnings.add(
          Warning.note(
              "unknown_size",
              trace + " holds " + which + "; the launcher did not say whether the job had more"));
    }
    return warnings;
  }

  private static String named(List<Integer> numbers) {
    return (numbers.size() == 1 ? "rank " : "ranks ") + Ranges.of(numbers);
  }
}
