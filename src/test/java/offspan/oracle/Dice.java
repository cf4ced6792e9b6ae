package offspan.oracle;

import java.util.List;
import java.util.SplittableRandom;

/** The seeded choices that make a program. */
record Dice(SplittableRandom random) {
  boolean chance(int percent) {
    return below(100) < percent;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
