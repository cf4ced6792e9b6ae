package offspan.trace.sword;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import offspan.trace.Warning;

/** Gathers one warning for each cause, which names its first place and counts the others. */
final class Findings {
  /** What can be amiss, and whether it rules out a clean verdict. */
  enum Cause {
    CUT_SHORT(true),
    MISSING_THREAD(true),
    DAMAGED_BLOCK(true),
    OVERWRITTEN_BLOCK(true),
    UNBALANCED_MUTEX(true),
    UNEQUAL_BARRIERS(true),
    EXPLICIT_TASKS(true),
    UNPLACED_REGION(true),
    UNCERTAIN_FORK(true),
    SEVERAL_INITIAL_THREADS(true),

    FULL_BLOCKS(false),
    REUSED_THREAD(false),
    NO_SOURCE_LINES(false);

    private final boolean incomplete;

    Cause(boolean incomplete) {
      this.incomplete = incomplete;
    }
  }

  private record Finding(String message, long others) {}

  private final Map<Cause, Finding> findings = new EnumMap<>(Cause.class);

  void add(Cause cause, String place, String problem) {
    findings.merge(
        cause,
        new Finding(place + ": " + problem, 0),
        (first, unused) -> new Finding(first.message(), first.others() + 1));
  }

  List<Warning> warnings() {
    return findings.entrySet().stream()
        .map(each -> warning(each.getKey(), each.getValue()))
        .toList();
  }

  private static Warning warning(Cause cause, Finding finding) {
    String others = finding.others() == 0 ? "" : " (and " + finding.others() + " more like this)";
    String name = cause.name().toLowerCase(Locale.ROOT);
    return new Warning(name, finding.message() + others, cause.incomplete);
  }
}
