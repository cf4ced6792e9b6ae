package offspan.analysis.verdicts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The pairs of accesses that the rules reported for one pair of source lines. */
public final class Witnesses {
  private static final int MOST = 2048;

  private final List<Finding> all = new ArrayList<>();
  private Finding best;

  Witnesses(Finding first) {
    best = first;
  }

  void add(Finding finding, Comparator<Finding> bestFirst) {
    if (bestFirst.compare(finding, best) < 0) {
      Finding displaced = best;
      best = finding;
      remember(displaced);
    } else {
      remember(finding);
    }
  }

  /** The one to show. */
  public Finding best() {
    return best;
  }

  /** That one, and others with its verdict from its batch. */
  public List<Finding> likeBest() {
    return Stream.concat(Stream.of(best), all.stream())
        .filter(
            each ->
                each.verdict() == best.verdict() && each.place().batch() == best.place().batch())
        .toList();
  }

  private void remember(Finding finding) {
    if (all.size() < MOST) {
      all.add(finding);
    }
  }
}
