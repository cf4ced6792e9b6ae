package offspan.analysis.batches;

/** A segment, with its strand and its label. */
public record Segment(int number, int strand, int label) {}
