package offspan.analysis.slips;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.analysis.rules.Model;
import offspan.datalog.slips.Slip;
import offspan.datalog.slips.Slips;
import org.junit.jupiter.api.Test;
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

  @Test
  void norHaveTheExamples() throws IOException {
    try (Stream<Path> files =
        Stream.concat(
            Files.list(Path.of("datalog/examples")), Files.list(Path.of("traces/split-barrier")))) {
      assertThat(files.filter(file -> file.toString().endsWith(".dl")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(
                          RuleSlips.of(Model.files("openmp", List.of(file))).orElseThrow().inText())
                      .isEmpty());
    }
  }
}
