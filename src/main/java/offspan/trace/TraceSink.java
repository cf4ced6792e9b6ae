package offspan.trace;

/**
 * Receives a run. Each thread's calls come in its program order. Threads are interleaved so that a
 * region begins before its implicit tasks do and a task is created before it runs, and as far as
 * the format knows it, in the order that really happened.
 *
 * <p>A sink may reject an event with an {@link ImpossibleEventException}. The reader then says
 * where in the file that event stands.
 */
public interface TraceSink {
  void event(Event event);

  /**
   * Accesses that {@code thread} made since its latest event. A long stretch may arrive as several
   * footprints.
   */
  void accesses(int thread, Footprint footprint);

  void warn(Warning warning);
}
