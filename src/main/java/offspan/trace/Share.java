package offspan.trace;

/**
 * A part of one process's outermost barrier intervals, as fractions of all. Two shares that meet at
 * one fraction have no interval in common, and leave none out.
 */
public record Share(double from, double to) {
  public static final Share ALL = new Share(0, 1);
}
