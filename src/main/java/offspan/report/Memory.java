package offspan.report;

/**
 * What a race is on. What is not known is empty or zero.
 *
 * @param kind global, stack, heap, tls, task, library or unknown
 * @param function that of a local variable, or the library function whose hidden state it is
 * @param offset of the racing byte within the variable or block
 * @param place where a block was allocated, or the task that owns it was created
 */
public record Memory(
    String kind, String name, String function, long address, long offset, long size, Frame place) {}
