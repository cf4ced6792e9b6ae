package offspan.analysis.shortcuts;

/**
 * The sizes at which a check changes its ways. Tests lower them, so that a small trace goes the way
 * of a large one.
 *
 * @param portionEvents the events in the first portion, and in the first preview of a long batch
 * @param outlineRuns a batch with more runs than this is looked at in outline first
 * @param sliceRuns the most runs to sweep at a time
 * @param fewPairs up to this many pairs, it is fastest to ask them all at once
 * @param allPairs when shortcuts are in doubt: up to this many pairs, none at all is taken
 * @param somePairs and up to this many, only the others are
 */
public record Thresholds(
    int portionEvents, int outlineRuns, int sliceRuns, int fewPairs, int allPairs, int somePairs) {
  /** A run takes some 70 bytes until it has been swept. */
  private static final int RUNS_IN_HEAP =
      (int) Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 256);

  public static final Thresholds USUAL =
      new Thresholds(1 << 15, 1 << 16, RUNS_IN_HEAP, 20_000, 100_000, 1_000_000);
}
