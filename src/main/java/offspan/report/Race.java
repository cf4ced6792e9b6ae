package offspan.report;

import java.util.Comparator;

/**
 * Two accesses that race, standing for all that do between their source locations.
 *
 * @param address a byte that both touch
 * @param reason why the trace cannot settle the matter; empty if it can
 */
public record Race(Access first, Access second, long address, String reason) {
  static final Comparator<Race> BY_LOCATIONS =
      Comparator.comparing((Race race) -> race.first().place(), Frame.BY_LOCATION)
          .thenComparing(race -> race.second().place(), Frame.BY_LOCATION);

  public boolean uncertain() {
    return !reason.isEmpty();
  }
}
