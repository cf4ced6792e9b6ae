package offspan.report;

import java.util.List;

/**
 * One side of a race.
 *
 * @param place the innermost frame outside system headers
 * @param stack innermost frame first
 */
public record Access(String kind, long size, int thread, Frame place, List<Frame> stack) {}
