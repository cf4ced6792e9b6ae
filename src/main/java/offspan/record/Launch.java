package offspan.record;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import offspan.trace.recorded.Rank;

/**
 * The place of a process among those that were started with it, as its environment shows it.
 *
 * @param rank what a launcher that we know has given it
 * @param numbers the variables that, by their names, may number the ranks or tasks of any launcher
 */
public record Launch(Optional<Rank> rank, Map<String, String> numbers) {
  /** The launch of a process that has nothing to do with any other. */
  public static final Launch ALONE = new Launch(Optional.empty(), Map.of());

  private static final Pattern NUMBERING =
      Pattern.compile(
          "\\w*(RANK|(RANK|PROC|TASK|ARRAY|JOB)_?(INDEX|NUM)|(RANK|PROC|TASK|ARRAY)_?ID)"
              + "|PMI_ID|MP_CHILD|ALPS_APP_PE|PBS_VNODENUM|PARALLEL_SEQ|JOB_COMPLETION_INDEX");

  /** The launch of this process. */
  public static Launch current() {
    return of(System.getenv(), Ancestor.ofThisProcess());
  }

  /** Takes a process's environment, and its ancestors from the nearest. */
  static Launch of(Map<String, String> environment, List<Ancestor> ancestors) {
    Map<String, String> numbers = new TreeMap<>(environment);
    numbers.keySet().removeIf(name -> !NUMBERING.matcher(name).matches());
    numbers.values().removeIf(value -> !value.matches("\\d{1,18}"));
    return new Launch(rank(environment, ancestors), numbers);
  }

  /**
   * Whether the two may be different ranks or tasks of one whole. The numbers of a launcher that we
   * know count only within one of its launches.
   */
  boolean isBeside(Launch other) {
    boolean sameLaunch = rank.map(Rank::launch).equals(other.rank.map(Rank::launch));
    return (sameLaunch && !rank.equals(other.rank))
        || numbers.keySet().stream()
            .filter(name -> isOwnNumber(name) || (sameLaunch && isGlobalRank(name)))
            .filter(other.numbers::containsKey)
            .anyMatch(name -> !Objects.equals(other.numbers.get(name), numbers.get(name)));
  }

  private static boolean isOwnNumber(String name) {
    return !Launcher.sets(name);
  }

  private static boolean isGlobalRank(String name) {
    return !name.contains("LOCAL") && !name.contains("NODE");
  }

  private static Optional<Rank> rank(Map<String, String> environment, List<Ancestor> ancestors) {
    Optional<Map<String, String>> shell = interactiveStep(environment, ancestors);
    Optional<String> hydra =
        ancestors.stream().flatMap(each -> each.hydraAddress().stream()).findFirst();
    return Arrays.stream(Launcher.values())
        .filter(launcher -> launcher != Launcher.SRUN || shell.isEmpty())
        .flatMap(
            launcher ->
                launcher
                    .rank(environment)
                    .map(
                        rank ->
                            launcher.mayBeHydra() && hydra.isPresent()
                                ? new Rank(rank.number(), rank.size(), hydra.get())
                                : rank)
                    .filter(rank -> !shell.flatMap(launcher::rank).equals(Optional.of(rank)))
                    .stream())
        .findFirst();
  }

  /**
   * The shell of {@code srun --pty} is rank 0 of a step, but what is typed into it is not. If we
   * were, returns the shell's environment, as far as it is known. The terminal alone is no sign:
   * {@code srun --pty} may start any command, and further steps inherit its variables.
   */
  private static Optional<Map<String, String>> interactiveStep(
      Map<String, String> environment, List<Ancestor> ancestors) {
    if (!environment.containsKey("SLURM_PTY_PORT")
        || !"0".equals(environment.get("SLURM_PROCID"))) {
      return Optional.empty();
    }
    for (Ancestor ancestor : ancestors) {
      if (ancestor.isInteractiveShell()) {
        return Optional.of(ancestor.environment().get());
      } else if (Long.toString(ancestor.pid()).equals(environment.get("SLURM_TASK_PID"))) {
        return Optional.empty();
      }
    }
    return Optional.of(Map.of());
  }
}
