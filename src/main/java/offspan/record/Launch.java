package offspan.record;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.trace.recorded.Rank;

/** Finds out from the environment which rank of an MPI job we are. */
public final class Launch {
  /** The variables for a rank and a size. mpirun within a job of Slurm sets Slurm's too. */
  private static final List<List<String>> VARIABLES =
      List.of(
          List.of("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
          List.of("PMI_RANK", "PMI_SIZE"),
          List.of("MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"),
          // A batch script has a SLURM_PROCID as well, but no step.
          List.of("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"));

  private Launch() {}

  public static Optional<Rank> rank(Map<String, String> environment) {
    for (List<String> names : VARIABLES) {
      String number = environment.get(names.get(0));
      String size = environment.get(names.get(1));
      if (number != null && size != null) {
        try {
          return Optional.of(
              new Rank(
                  Integer.parseInt(number),
                  Integer.parseInt(size),
                  job(environment, names.get(0))));
        } catch (IllegalArgumentException e) {
          throw new OffspanException(
              "%s=%s and %s=%s make no rank".formatted(names.get(0), number, names.get(1), size),
              e);
        }
      }
    }
    return Optional.empty();
  }

  private static String job(Map<String, String> environment, String rankVariable) {
    if (rankVariable.startsWith("SLURM")) {
      return environment.get("SLURM_JOB_ID") + "." + environment.get("SLURM_STEP_ID");
    }
    return hydraPort()
        .orElse(
            environment.getOrDefault("PMIX_NAMESPACE", environment.getOrDefault("PMI_JOBID", "")));
  }

  /** MPICH's launcher names no job, but all its proxies are told the same address to report to. */
  private static Optional<String> hydraPort() {
    for (Optional<ProcessHandle> process = ProcessHandle.current().parent();
        process.isPresent();
        process = process.get().parent()) {
      ProcessHandle.Info info = process.get().info();
      if (info.command().orElse("").endsWith("hydra_pmi_proxy")) {
        List<String> words = List.of(info.arguments().orElse(new String[0]));
        return words.stream().dropWhile(word -> !word.equals("--control-port")).skip(1).findFirst();
      }
    }
    return Optional.empty();
  }
}
