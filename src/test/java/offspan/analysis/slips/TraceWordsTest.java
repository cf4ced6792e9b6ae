package offspan.analysis.slips;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import offspan.analysis.rules.Model;
import offspan.datalog.slips.Slip;
import offspan.datalog.slips.Slips;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceWordsTest {
  @ParameterizedTest
  @ValueSource(strings = {"openmp", "paper"})
  void theBuiltInRulesHaveNoSlip(String model) {
    Slips slips = Slips.read(Model.files(model, List.of())).orElseThrow();
    assertThat(slips.in(slips.tree().written(), TraceWords.of(slips.program())))
        .extracting(Slip::message)
        .isEmpty();
  }
}
