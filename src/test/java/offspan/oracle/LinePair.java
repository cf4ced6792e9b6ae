package offspan.oracle;

/** Two source lines, the lower first. */
record LinePair(int low, int high) {
  static LinePair of(int one, int other) {
    return new LinePair(Math.min(one, other), Math.max(one, other));
  }

  @Override
  public String toString() {
    return low + "-" + high;
  }
}
