package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import offspan.trace.recorded.Rank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchTest {
  private static final String STEP = " SLURM_JOB_ID=7 SLURM_STEP_ID=1 SLURM_STEP_NUM_TASKS=4";
  private static final String PTY = "SLURM_PTY_PORT=9 SLURM_TASK_PID=50 SLURM_PROCID=0" + STEP;
  private static final String PMI = " PMI_RANK=0 PMI_SIZE=4 PMI_JOBID=7.1";

  @ParameterizedTest
  @CsvSource({
    "PMIX_RANK=3, 3, 0, ''",
    "PMI_RANK=3, 3, 0, ''",
    "PALS_RANKID=2 PALS_APID=a1 PMIX_RANK=2, 2, 0, a1",
    "PALS_RANKID=2 PALS_APID=a1 PMI_RANK=2 PMI_SIZE=8, 2, 8, a1",
    "FLUX_TASK_RANK=1 FLUX_JOB_SIZE=2 FLUX_JOB_ID=f, 1, 2, f",
    "SLURM_PROCID=2 PMIX_RANK=2 PMIX_NAMESPACE=slurm.pmix.7.1" + STEP + ", 2, 4, 7.1",
    "SLURM_PROCID=0 PMIX_RANK=9 PMIX_NAMESPACE=inner" + STEP + ", 9, 0, inner",
    "SLURM_PROCID=0 OMPI_COMM_WORLD_RANK=5 OMPI_COMM_WORLD_SIZE=6" + STEP + ", 5, 6, ''"
  })
  void theInnermostLauncherGivesTheRank(String variables, int number, int size, String job) {
    assertThat(launch(variables).rank()).contains(new Rank(number, size, job));
  }

  @Test
  void aBatchScriptIsNoRank() {
    assertThat(launch("SLURM_PROCID=0 SLURM_NTASKS=4 SLURM_JOB_ID=7").rank()).isEmpty();
  }

  @Test
  void anImpossibleRankIsRefused() {
    assertThatThrownBy(() -> launch("PMIX_RANK=-1")).hasMessage("PMIX_RANK=-1 is no rank");
    assertThatThrownBy(() -> launch("PMI_RANK=2 PMI_SIZE=2")).hasMessageContaining("make no rank");
  }

  @Test
  void whatIsTypedIntoTheShellOfSrunIsNoRank() {
    Ancestor shell = process(50, "/usr/bin/bash", PTY + PMI, "-l");
    Ancestor script = process(60, "/usr/bin/bash", PTY + PMI, "build.sh");
    assertThat(launch(PTY + PMI, script, shell).rank()).isEmpty();
    assertThat(launch(PTY).rank()).isEmpty();
  }

  @Test
  void whatIsLaunchedFromThatShellHasRanks() {
    Ancestor shell = process(50, "/usr/bin/zsh", PTY + PMI);
    Ancestor proxy = process(60, "/usr/bin/hydra_pmi_proxy", PTY + PMI, "--control-port", "n:1");
    assertThat(launch(PTY + PMI, proxy, shell).rank()).contains(new Rank(0, 4, "n:1"));

    Ancestor task = process(50, "/usr/bin/bash", PTY, "wrapper.sh");
    assertThat(launch(PTY, task).rank()).contains(new Rank(0, 4, "7.1"));
  }

  /** Takes variables as in "A=1 B=2". */
  static Launch launch(String variables, Ancestor... ancestors) {
    return Launch.of(environment(variables), List.of(ancestors));
  }

  private static Ancestor process(long pid, String command, String variables, String... words) {
    return new Ancestor(pid, command, List.of(words), () -> environment(variables));
  }

  private static Map<String, String> environment(String variables) {
    return Arrays.stream(variables.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
