package offspan.trace.sword;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds in constant time the lines further out that stand around a line of one metafile. */
final class LineNesting {
  private final List<Line> lines;
  private final int[] nextShallower;
  private final int[] latestOpening;

  LineNesting(ThreadLog thread) {
    lines = thread.lines;
    nextShallower = new int[lines.size()];
    latestOpening = new int[lines.size()];
    for (int index = lines.size() - 1; index >= 0; index--) {
      int next = index + 1;
      while (next < lines.size() && level(next) >= level(index)) {
        next = nextShallower[next];
      }
      nextShallower[index] = next;
    }
    int opening = -1;
    for (Line line : lines) {
      opening = line.opens() ? line.index : opening;
      latestOpening[line.index] = opening;
    }
  }

  @Nullable Line nextShallower(int index) {
    return nextShallower[index] < lines.size() ? lines.get(nextShallower[index]) : null;
  }

  Optional<Line> latestOpening(int index) {
    return latestOpening[index] < 0
        ? Optional.empty()
        : Optional.of(lines.get(latestOpening[index]));
  }

  private int level(int index) {
    return lines.get(index).scope.level();
  }
}
