package offspan.bench;

import java.util.List;
import offspan.cli.Cli;

/** How the verdict on a labelled program compares with its label. */
enum Outcome {
  FOUND("race found"),
  CLEAN("rightly clean"),
  SERIAL("rightly no race, but no team"),
  MISSED("missed"),
  FALSE_ALARM("false alarm"),
  NO_VERDICT("no verdict"),
  NOT_BUILT("not built");

  private final String words;

  Outcome(String words) {
    this.words = words;
  }

  /** A race counts even in a run that was cut short, but the lack of one does not. */
  static Outcome of(boolean racy, Cli result) {
    if (result.status() == 3 && ranWithoutTeam(result)) {
      return racy ? MISSED : SERIAL;
    }
    return switch (result.status()) {
      case 0 -> racy ? MISSED : CLEAN;
      case 1 -> racy ? FOUND : FALSE_ALARM;
      default -> result.err().contains("the program does not compile") ? NOT_BUILT : NO_VERDICT;
    };
  }

  /** Whether all that withholds a clean verdict is that nothing ran in parallel. */
  private static boolean ranWithoutTeam(Cli result) {
    List<String> warnings =
        result.err().lines().filter(line -> line.startsWith("offspan: warning: ")).toList();
    return !warnings.isEmpty()
        && warnings.stream().allMatch(warning -> warning.contains("no team had two threads"));
  }

  boolean right() {
    return this == FOUND || this == CLEAN || this == SERIAL;
  }

  @Override
  public String toString() {
    return words;
  }
}
