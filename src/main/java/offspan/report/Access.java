package offspan.report;

import java.util.List;

/**
 * One side of a race.
 *
 * @param place the innermost frame outside system headers
 * @param stack innermost frame first, going on through the forks and creations of its tasks
 */
public record Access(
    String kind, long size, int thread, Frame place, List<Frame> stack, Context context) {
  /**
   * Where in the program's structure it was made.
   *
   * @param constructs innermost first
   */
  public record Context(String label, List<Construct> constructs, List<Mutex> mutexes) {}

  /** A mutex that covers it: its variable, if it has a name, and where it was acquired. */
  public record Mutex(String kind, String name, Frame place) {}
}
