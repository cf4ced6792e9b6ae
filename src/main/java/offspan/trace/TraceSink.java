package offspan.trace;

/**
 * Receives a run. Each thread's calls come in its program order. Threads are interleaved so that a
 * region begins before its implicit tasks do and a task is created before it runs, and as far as
 * the format knows it, in the order that really happened.
 *
 * <p>A sink may reject an event with an {@link ImpossibleEventException}. The reader then says
 * where in the file that event stands.
 */
public interface TraceSink extends AccessSink {
  void event(Event event);

  void warn(Warning warning);
}
