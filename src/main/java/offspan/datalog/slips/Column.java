package offspan.datalog.slips;

/** A column of a relation, counted from 0. */
public record Column(String relation, int index) {}
