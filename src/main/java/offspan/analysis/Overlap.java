package offspan.analysis;

import java.util.List;

/**
 * Bytes of one block that several visitors touch. Other bytes with just the same visitors are not
 * listed again.
 *
 * @param reach in a sweep of outlines, all those other bytes lie below this address
 */
record Overlap(
    int batch, int block, long address, long length, long reach, List<Visitor> visitors) {}
