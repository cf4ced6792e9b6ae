package offspan.trace.recorded;

import offspan.trace.TraceSink;

/** The events of one thread, for merging with those of others. */
interface EventSource {
  /** Feeds the accesses before the next event to a sink, and returns whether there is one. */
  boolean advance(TraceSink sink);

  /** When that event happened, among those of all threads. */
  long clock();

  /** Hands it over, once all earlier ones of other threads have been. */
  void deliver(TraceSink sink);
}
