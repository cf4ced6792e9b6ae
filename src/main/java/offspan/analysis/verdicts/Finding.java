package offspan.analysis.verdicts;

import offspan.analysis.history.Access;
import offspan.analysis.rules.Scope;

/**
 * A pair of accesses with the rules' verdict on it. The first has the earlier source line.
 *
 * @param reason why it is uncertain, or empty
 * @param cell what a hand-off observed, or 0
 */
public record Finding(
    Verdict verdict,
    Access first,
    Access second,
    Finding.Place place,
    String reason,
    long cell,
    Iterations iterations) {
  /** What both touch, and in which batch. The verdict was reached on the facts of {@code scope}. */
  public record Place(Scope scope, int batch, int block, int object, long address, long length) {}

  /**
   * The meeting of two iterations that it is, and the fewest threads that would part those.
   *
   * @param threads as many as there can be, if the rules name no number
   */
  public record Iterations(int meeting, long threads) {
    /** For accesses that the run itself has parted. */
    static final Iterations NONE = new Iterations(0, 0);
  }

  /** Gravest first. */
  public enum Verdict {
    RACE,
    UNCERTAIN,
    HANDOFF
  }
}
