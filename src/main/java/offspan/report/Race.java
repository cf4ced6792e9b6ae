package offspan.report;

import java.util.Comparator;
import java.util.OptionalLong;

/**
 * Two accesses that race, standing for all that do between their source locations.
 *
 * @param address a byte that both touch
 * @param reason why the trace cannot settle the matter; empty if it can
 * @param cell for a hand-off, the address of the observed value that alone orders the two
 */
public record Race(Access first, Access second, long address, String reason, OptionalLong cell) {
  static final Comparator<Race> BY_LOCATIONS =
      Comparator.comparing((Race race) -> race.first().place(), Frame.BY_LOCATION)
          .thenComparing(race -> race.second().place(), Frame.BY_LOCATION);

  /** Ranks findings on the same locations: a race, then an uncertain one, then a hand-off. */
  int doubt() {
    return cell.isPresent() ? 2 : uncertain() ? 1 : 0;
  }

  public boolean uncertain() {
    return !reason.isEmpty();
  }
}
