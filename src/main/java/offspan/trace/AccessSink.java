package offspan.trace;

/** Receives the accesses of a run. */
@FunctionalInterface
public interface AccessSink {
  /**
   * Accesses that {@code thread} made since its latest event. A long stretch may arrive as several
   * footprints.
   */
  void accesses(int thread, Footprint footprint);

  /** Two iterations on {@code thread} have met, since or before its latest event. */
  default void meeting(int thread, Meeting meeting) {}
}
