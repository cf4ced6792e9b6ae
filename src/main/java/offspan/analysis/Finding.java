package offspan.analysis;

import java.util.List;
import java.util.Locale;

/** A pair of accesses with the rules' verdict on it. The first has the earlier source location. */
record Finding(
    Verdict verdict,
    Touch first,
    Touch second,
    int object,
    long address,
    long length,
    String reason,
    long cell) {
  /** Gravest first. */
  enum Verdict {
    RACE,
    UNCERTAIN,
    HANDOFF
  }

  /** Its row in {@code findings}. */
  List<Object> row() {
    return List.of(
        verdict.name().toLowerCase(Locale.ROOT),
        first.segment(),
        first.site(),
        second.segment(),
        second.site(),
        object,
        address,
        length,
        reason,
        cell);
  }
}
