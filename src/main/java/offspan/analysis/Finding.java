package offspan.analysis;

import java.util.List;
import java.util.Locale;

/** A pair of accesses with the rules' verdict on it. The first has the earlier source location. */
record Finding(
    Verdict verdict, Touch first, Touch second, Finding.Bytes bytes, String reason, long cell) {
  /** What both touch, and when. */
  record Bytes(int batch, int block, int object, long address, long length) {}

  /** Gravest first. */
  enum Verdict {
    RACE,
    UNCERTAIN,
    HANDOFF
  }

  /** Its row in {@code findings}. */
  List<Object> row(int number, Evidence.Extent extent) {
    return List.of(
        number,
        verdict.name().toLowerCase(Locale.ROOT),
        first.segment(),
        first.site(),
        second.segment(),
        second.site(),
        bytes.object(),
        bytes.address(),
        bytes.length(),
        reason,
        cell,
        extent.addresses(),
        extent.tasks());
  }
}
