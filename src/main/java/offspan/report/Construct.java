package offspan.report;

import java.util.Optional;

/**
 * An OpenMP construct around an access.
 *
 * @param event equal for two accesses within one execution of a parallel region or a task
 * @param member for a construct that forks a team, the member that the access comes from
 */
public record Construct(String name, int event, Frame place, Optional<Member> member) {
  static final String TASK = "task";

  /** One implicit task, in the barrier interval of the access, of all the barriers it reached. */
  public record Member(int index, int teamSize, String label, int interval, int barriers) {}

  /** Whether its code runs in tasks of its own. */
  boolean forks() {
    return member.isPresent() || name.equals(TASK);
  }
}
