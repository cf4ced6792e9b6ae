package offspan.bench;

import offspan.cli.Cli;

/** How the verdict on a labelled program compares with its label. */
enum Outcome {
  FOUND("race found"),
  CLEAN("rightly clean"),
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
    return switch (result.status()) {
      case 0 -> racy ? MISSED : CLEAN;
      case 1 -> racy ? FOUND : FALSE_ALARM;
      default -> result.err().contains("the program does not compile") ? NOT_BUILT : NO_VERDICT;
    };
  }

  boolean right() {
    return this == FOUND || this == CLEAN;
  }

  @Override
  public String toString() {
    return words;
  }
}
