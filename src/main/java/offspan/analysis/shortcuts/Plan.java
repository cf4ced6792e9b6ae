package offspan.analysis.shortcuts;

import java.util.Optional;
import java.util.Set;
import offspan.trace.Warning;

/**
 * The shortcuts that one search of a trace takes.
 *
 * @param allowance with more candidates than this, the search gives way to the next plan
 * @param warning what to tell the user if it comes to this plan
 */
public record Plan(
    Set<Shortcut> shortcuts, Thresholds thresholds, long allowance, Optional<Warning> warning) {
  /** Takes these shortcuts, however long the search is. */
  public static Plan unlimited(Set<Shortcut> shortcuts, Thresholds thresholds) {
    return new Plan(shortcuts, thresholds, Long.MAX_VALUE, Optional.empty());
  }

  public boolean takes(Shortcut shortcut) {
    return shortcuts.contains(shortcut);
  }

  public boolean isExhaustive() {
    return shortcuts.isEmpty();
  }
}
