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
    Verdict verdict, Access first, Access second, Finding.Place place, String reason, long cell) {
  /** What both touch, and in which batch. The verdict was reached on the facts of {@code scope}. */
  public record Place(Scope scope, int batch, int block, int object, long address, long length) {}

  /** Gravest first. */
  public enum Verdict {
    RACE,
    UNCERTAIN,
    HANDOFF
  }
}
