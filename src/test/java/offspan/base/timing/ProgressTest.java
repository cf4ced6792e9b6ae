package offspan.base.timing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void theBarFillsWithTheBytesRead() {
    assertThat(Progress.line("replay", 50, 100, 2500))
        .isEqualTo("[============>           ] 50%   2 s  replay");
    assertThat(Progress.line("replay", 999, 1000, 0)).contains("=>] 99%");
  }

  @Test
  void workOfUnknownLengthMovesWithinTheBarAndClaimsNoFraction() {
    for (int millis = 0; millis < 9000; millis += 100) {
      assertThat(Progress.line("sweep", 7, 7, millis))
          .matches("\\[.{24}] +\\d s  sweep")
          .isNotEqualTo(Progress.line("sweep", 7, 7, millis + 100));
    }
  }
}
