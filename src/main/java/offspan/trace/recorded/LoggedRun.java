package offspan.trace.recorded;

import offspan.trace.Footprint;

/** One run of a footprint record. */
record LoggedRun(LoggedSite site, Bytes bytes) {
  /** {@code count} pieces of {@code length} bytes, {@code stride} apart. */
  record Bytes(long address, long length, long stride, long count) {
    boolean possible() {
      long room = Footprint.ADDRESS_LIMIT - address - length;
      return (address | length | stride | room) >= 0
          && address < Footprint.ADDRESS_LIMIT
          && length > 0
          && count > 0
          && (stride == 0 || count - 1 <= room / stride);
    }
  }
}
