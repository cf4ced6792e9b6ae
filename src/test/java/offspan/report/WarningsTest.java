package offspan.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
  @Test
  void ranksThatSayTheSameShareOneWarningAcrossShards() {
    assertThat(Warnings.joined(List.of("rank 0: late", "rank 1: lost", "ranks 1-2,5: late")))
        .containsExactly("ranks 0-2,5: late", "rank 1: lost");
  }

  @Test
  void whatIsSaidOfTheWholeIsNotRepeatedForAProcess() {
    assertThat(Warnings.joined(List.of("t: cut", "rank 0: t: cut", "t/p: t: cut", "t/p: lost")))
        .containsExactly("t: cut", "t/p: lost");
  }
}
