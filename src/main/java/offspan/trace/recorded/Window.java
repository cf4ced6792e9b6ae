package offspan.trace.recorded;

/** The stretch of a run between two cuts. */
record Window(Cut start, Cut end) {
  /** Stands in for a window of which it is known only that it starts later. */
  static final Window LATER = new Window(Cut.LAST, Cut.LAST);

  boolean isEmpty() {
    return start.equals(end);
  }
}
