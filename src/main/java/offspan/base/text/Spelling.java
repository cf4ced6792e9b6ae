package offspan.base.text;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the word that somebody meant to type. */
public final class Spelling {
  private static final int MOST_SLIPS = 2;

  private Spelling() {}

  /** The nearest word that differs in at most two letters, whatever their case. */
  public static @Nullable String closest(String typed, Collection<String> words) {
    String closest = null;
    int fewest = MOST_SLIPS + 1;
    for (String word : words) {
      if (Math.abs(word.length() - typed.length()) < fewest) {
        int slips = distance(typed.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT));
        if (slips < fewest) {
          closest = word;
          fewest = slips;
        }
      }
    }
    return closest;
  }

  /** What to tell somebody who typed none of these words. */
  public static String advice(String typed, Collection<String> words) {
    String meant = closest(typed, words);
    return meant == null
        ? "expected one of " + String.join(", ", words)
        : "did you mean \"" + meant + "\"?";
  }

  /** Levenshtein's distance. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
