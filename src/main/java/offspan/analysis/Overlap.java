package offspan.analysis;

import java.util.List;

/**
 * Bytes of one block that several visitors touch. Other bytes with just the same visitors are not
 * listed again.
 *
 * @param shape the first of the batches that have this overlap
 */
record Overlap(int shape, int block, long address, long length, List<Visitor> visitors) {}
