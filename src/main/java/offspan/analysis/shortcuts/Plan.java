package offspan.analysis.shortcuts;

import java.util.Set;

/** The shortcuts that one search of a trace takes. */
public record Plan(Set<Shortcut> shortcuts, Thresholds thresholds) {
  public boolean takes(Shortcut shortcut) {
    return shortcuts.contains(shortcut);
  }

  public boolean isExhaustive() {
    return shortcuts.isEmpty();
  }
}
