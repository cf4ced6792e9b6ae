package offspan.report;

import java.util.Optional;

/**
 * An OpenMP construct, or a thread that the program started, around an access.
 *
 * @param instance equal for a race's two accesses where they lie in one execution of it
 * @param member for a construct that forks a team, the member that the access comes from
 */
public record Construct(String name, int instance, Frame place, Optional<Member> member) {
  /** Without its plugin, gcc's code does not show which of the two it is. */
  public static final String LOOP_OR_SECTIONS = "dynamic loop or sections";

  public static final String TASK = "task";
  static final String THREAD = "thread";

  /** One implicit task, in the barrier interval of the access. */
  public record Member(
      int index, int teamSize, String label, int interval, boolean barrierFollows) {}

  /** Whether its code runs in tasks of its own. */
  public boolean forks() {
    return member.isPresent() || name.equals(TASK) || name.equals(THREAD);
  }
}
