package offspan.record;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** Asks the OpenMP runtime for enough threads and teams to show races, however few cores. */
public final class TeamSizes {
  private static final int FEWEST_THREADS = 4;
  private static final int TEAMS = 2;

  /** Room for programs that size their own leagues. By default libomp allows one for each core. */
  private static final int LEAGUE_THREADS = 64;

  private TeamSizes() {}

  /** The variables to add to the user's, none of which is overridden except by {@code chosen}. */
  public static Map<String, String> environment(
      OptionalInt chosen, Map<String, String> user, int cores) {
    int threads = chosen.orElseGet(() -> outermost(user, Math.max(FEWEST_THREADS, cores)));
    Map<String, String> added = new HashMap<>();
    added.put("OMP_NUM_THREADS", Integer.toString(threads));
    added.put("OMP_NUM_TEAMS", Integer.toString(TEAMS));
    added.put("OMP_TEAMS_THREAD_LIMIT", Integer.toString(Math.max(2, threads / TEAMS)));
    added.put("KMP_TEAMS_THREAD_LIMIT", Integer.toString(Math.max(LEAGUE_THREADS, threads)));
    if (threads > cores && !user.containsKey("KMP_BLOCKTIME") && !user.containsKey("KMP_LIBRARY")) {
      added.put("OMP_WAIT_POLICY", "passive");
    }
    added.keySet().removeIf(name -> !user.getOrDefault(name, "").isBlank());
    chosen.ifPresent(count -> added.put("OMP_NUM_THREADS", Integer.toString(count)));
    return added;
  }

  /** OMP_NUM_THREADS has a number for each level of nesting. */
  private static int outermost(Map<String, String> user, int otherwise) {
    try {
      return Integer.parseInt(user.getOrDefault("OMP_NUM_THREADS", "").split(",", 2)[0].strip());
    } catch (NumberFormatException e) {
      return otherwise;
    }
  }
}
