package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class TeamSizesTest {
  @Test
  void threadsSleepOnlyWhenTheyOutnumberCores() {
    assertThat(TeamSizes.environment(OptionalInt.empty(), Map.of(), 2))
        .containsEntry("OMP_NUM_THREADS", "4")
        .containsEntry("OMP_WAIT_POLICY", "passive");
    assertThat(TeamSizes.environment(OptionalInt.empty(), Map.of(), 16))
        .containsEntry("OMP_NUM_THREADS", "16")
        .containsEntry("OMP_TEAMS_THREAD_LIMIT", "8")
        .doesNotContainKey("OMP_WAIT_POLICY");
  }

  @Test
  void theUsersVariablesStandUnlessTheOptionIsGiven() {
    Map<String, String> user =
        Map.of("OMP_NUM_THREADS", "12,2", "OMP_NUM_TEAMS", "3", "OMP_WAIT_POLICY", "active");
    assertThat(TeamSizes.environment(OptionalInt.empty(), user, 2))
        .doesNotContainKeys("OMP_NUM_THREADS", "OMP_NUM_TEAMS", "OMP_WAIT_POLICY")
        .containsEntry("OMP_TEAMS_THREAD_LIMIT", "6");
    assertThat(TeamSizes.environment(OptionalInt.of(3), user, 2))
        .containsEntry("OMP_NUM_THREADS", "3");
  }
}
