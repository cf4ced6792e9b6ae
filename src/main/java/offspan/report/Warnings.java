package offspan.report;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.text.Ranges;

/** Joins the warnings of several reports, which a saved report holds only as text. */
final class Warnings {
  private static final String RANGE = "\\d{1,7}+(?:-\\d{1,7}+)?+";
  private static final Pattern OF_RANKS =
      Pattern.compile("ranks? (" + RANGE + "(?:," + RANGE + ")*+): (.*)", Pattern.DOTALL);

  private Warnings() {}

  /**
   * Says each thing once, with all the ranks that it concerns. What is said of the whole is not
   * repeated for a process.
   */
  static List<String> joined(List<String> warnings) {
    Set<String> all = new HashSet<>(warnings);
    Map<String, BitSet> ranks = new LinkedHashMap<>();
    for (String warning : warnings) {
      int subject = warning.indexOf(": ");
      if (subject < 0 || !all.contains(warning.substring(subject + 2))) {
        Matcher parts = OF_RANKS.matcher(warning);
        boolean ofRanks = parts.matches();
        BitSet own =
            ranks.computeIfAbsent(ofRanks ? parts.group(2) : warning, unused -> new BitSet());
        if (ofRanks) {
          add(parts.group(1), own);
        }
      }
    }
    return ranks.entrySet().stream().map(each -> prefix(each.getValue()) + each.getKey()).toList();
  }

  private static void add(String ranges, BitSet ranks) {
    for (String range : ranges.split(",", -1)) {
      String[] ends = range.split("-", -1);
      int first = Integer.parseInt(ends[0]);
      ranks.set(first, Math.max(first, Integer.parseInt(ends[ends.length - 1])) + 1);
    }
  }

  private static String prefix(BitSet ranks) {
    String numbers = Ranges.of(ranks.stream().boxed().toList());
    return ranks.isEmpty() ? "" : (ranks.cardinality() == 1 ? "rank " : "ranks ") + numbers + ": ";
  }
}
