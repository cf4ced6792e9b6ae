package offspan.analysis.batches;

/** A segment, with its strand and label. In a history, its sequence stands for the strand. */
public record Segment(int number, int strand, int label) {}
