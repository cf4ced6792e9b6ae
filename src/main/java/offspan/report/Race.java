package offspan.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Two accesses that race, standing for all that do between their source locations.
 *
 * @param ranks the MPI ranks that show it, ascending
 * @param surroundings of those of its two lines whose source could be read
 */
public record Race(
    Access first,
    Access second,
    Memory memory,
    Explanation explanation,
    Standing standing,
    List<Integer> ranks,
    List<Surroundings> surroundings,
    BaselineState baselineState) {
  /**
   * What keeps a finding from being a plain race, if anything does.
   *
   * @param doubt why the trace cannot settle the matter; empty if it can
   * @param cell for a hand-off, where the observed value lies that alone orders the two
   * @param suppression the entry that suppresses it; empty if none does
   */
  public record Standing(String doubt, Optional<Memory> cell, String suppression) {}

  static final Comparator<Race> BY_LOCATIONS =
      Comparator.comparing((Race race) -> race.first().place(), Frame.BY_LOCATION)
          .thenComparing(race -> race.second().place(), Frame.BY_LOCATION);

  /** A race as the check finds it. */
  public Race(
      Access first,
      Access second,
      Memory memory,
      Explanation explanation,
      Standing standing,
      List<Integer> ranks) {
    this(first, second, memory, explanation, standing, ranks, List.of(), BaselineState.NONE);
  }

  /** One finding for two on the same locations: the graver, with the ranks that show the like. */
  Race join(Race other) {
    if (mildness() != other.mildness()) {
      return mildness() < other.mildness() ? this : other;
    }
    return in(Stream.concat(ranks.stream(), other.ranks.stream()).distinct().sorted().toList());
  }

  Race in(List<Integer> others) {
    return new Race(
        first, second, memory, explanation, standing, others, surroundings, baselineState);
  }

  public Race with(List<Surroundings> lines) {
    return new Race(first, second, memory, explanation, standing, ranks, lines, baselineState);
  }

  public Race as(BaselineState state) {
    return new Race(first, second, memory, explanation, standing, ranks, surroundings, state);
  }

  public Race suppressedBy(String entry) {
    return new Race(
        first,
        second,
        memory,
        explanation,
        new Standing(standing.doubt(), standing.cell(), entry),
        ranks,
        surroundings,
        baselineState);
  }

  public List<Access> accesses() {
    return List.of(first, second);
  }

  public List<Frame> places() {
    return List.of(first.place(), second.place());
  }

  public boolean uncertain() {
    return !standing.doubt().isEmpty();
  }

  public boolean handoff() {
    return standing.cell().isPresent();
  }

  public boolean suppressed() {
    return !standing.suppression().isEmpty();
  }

  private int mildness() {
    return (suppressed() ? 3 : 0) + (handoff() ? 2 : uncertain() ? 1 : 0);
  }
}
