package offspan.base.text;

import java.util.List;
import java.util.StringJoiner;

/** Writes sets of numbers briefly. */
public final class Ranges {
  private Ranges() {}

  /** Ascending numbers as "0-3,7", which is also how Slurm reads them. */
  public static String of(List<Integer> numbers) {
    StringJoiner ranges = new StringJoiner(",");
    for (int start = 0, end; start < numbers.size(); start = end + 1) {
      end = start;
      while (end + 1 < numbers.size() && numbers.get(end + 1) == numbers.get(end) + 1) {
        end++;
      }
      ranges.add(numbers.get(start) + (end > start ? "-" + numbers.get(end) : ""));
    }
    return ranges.toString();
  }
}
