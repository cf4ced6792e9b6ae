package offspan.analysis;

/** A range of batches, both ends included. */
record Batches(int first, int last) {
  static final Batches NONE = new Batches(Integer.MAX_VALUE, 0);
  static final Batches ALL = new Batches(0, Integer.MAX_VALUE);

  /** This range, widened to hold a batch. Batch 0 is that of an exhaustive check. */
  Batches with(int batch) {
    if (batch == 0) {
      return ALL;
    }
    return batch >= first && batch <= last
        ? this
        : new Batches(Math.min(first, batch), Math.max(last, batch));
  }
}
