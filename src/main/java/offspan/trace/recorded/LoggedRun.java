package offspan.trace.recorded;

/** One run of a footprint record. */
record LoggedRun(LoggedSite site, Bytes bytes) {
  /** {@code count} pieces of {@code length} bytes, {@code stride} apart. */
  record Bytes(long address, long length, long stride, long count) {}
}
