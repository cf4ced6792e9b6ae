package offspan.trace;

/** A place in the program's source. What is not known is empty or zero. */
public record SourceFrame(String function, String file, int line, int column) {}
