package offspan.analysis.sharing;

import java.util.List;

/**
 * Bytes of one block, from {@code address} on, that all have the same uses.
 *
 * @param reach where the first of the runs behind those uses ends
 */
public record Location(int block, long address, long reach, List<Use> uses) {}
