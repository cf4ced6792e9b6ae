package offspan.record;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import offspan.base.OffspanException;
import offspan.trace.recorded.Rank;

/**
 * The variables through which a launcher tells a process its rank. One that runs within another, as
 * mpirun does within a job of Slurm, comes before it.
 */
enum Launcher {
  OPEN_MPI("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "PMIX_NAMESPACE"),
  PMI("PMI_RANK", "PMI_SIZE", "PMI_JOBID", "PALS_APID", "PMIX_NAMESPACE", "FLUX_JOB_ID"),
  MVAPICH("MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE", "PMI_JOBID"),
  JSRUN("JSM_NAMESPACE_RANK", "JSM_NAMESPACE_SIZE", "PMIX_NAMESPACE"),
  FLUX("FLUX_TASK_RANK", "FLUX_JOB_SIZE", "FLUX_JOB_ID"),
  PALS("PALS_RANKID", "", "PALS_APID"),
  PMIX("PMIX_RANK", "", "PMIX_NAMESPACE"),
  APRUN("ALPS_APP_PE", "", "ALPS_APP_ID"),
  SRUN("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");

  final String rankVariable;
  private final String sizeVariable;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> jobVariables;

  Launcher(String rankVariable, String sizeVariable, String... jobVariables) {
    this.rankVariable = rankVariable;
    this.sizeVariable = sizeVariable;
    this.jobVariables = List.of(jobVariables);
  }

  /** Whether this is among the variables that some launcher sets, such as a rank within a node. */
  static boolean sets(String variable) {
    return variable.matches("(OMPI|PMIX?|MV2|JSM|FLUX|PALS|ALPS|SLURM)_.*|MPI_LOCALRANKID")
        && !variable.startsWith("SLURM_ARRAY_");
  }

  /** Whether Hydra, the launcher of MPICH and its kin, sets these variables. */
  boolean mayBeHydra() {
    return this == PMI || this == MVAPICH;
  }

  /** The rank that this launcher has given, if any. */
  Optional<Rank> rank(Map<String, String> environment) {
    String number = environment.getOrDefault(rankVariable, "");
    String size = environment.getOrDefault(sizeVariable, "");
    String job = job(environment);
    // A batch script has a SLURM_PROCID as well, but no step. And where srun has set another
    // launcher's variables, its own say more.
    if (number.isEmpty() || (size.isEmpty() && (this == SRUN || isStep(job, environment)))) {
      return Optional.empty();
    }
    try {
      int ranks = size.isEmpty() ? Rank.UNKNOWN_SIZE : Integer.parseInt(size);
      return Optional.of(new Rank(Integer.parseInt(number), ranks, job));
    } catch (IllegalArgumentException e) {
      throw new OffspanException(
          size.isEmpty()
              ? "%s=%s is no rank".formatted(rankVariable, number)
              : "%s=%s and %s=%s make no rank".formatted(rankVariable, number, sizeVariable, size),
          e);
    }
  }

  private String job(Map<String, String> environment) {
    if (this == SRUN) {
      return environment.get("SLURM_JOB_ID") + "." + environment.get("SLURM_STEP_ID");
    }
    return jobVariables.stream()
        .map(environment::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  private static boolean isStep(String job, Map<String, String> environment) {
    return ("." + job).endsWith("." + SRUN.job(environment));
  }
}
