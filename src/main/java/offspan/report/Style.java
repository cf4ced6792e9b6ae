package offspan.report;

/**
 * How to write a report.
 *
 * @param strict whether hand-offs and the user's findings are failures too
 * @param verbose whether text has the labels and counts too
 * @param colour whether text goes to a terminal that wants it
 */
public record Style(boolean strict, boolean verbose, boolean colour) {}
