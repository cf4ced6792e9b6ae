package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.cli.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's listings give the paper's answers, at the right statements of their sources. */
class PaperListingsTest {
  static Stream<Arguments> listings() {
    List<String> masterCritical = List.of("a += 1 ~ a = 0");
    return Stream.of(
        Arguments.of("master-critical-1", masterCritical),
        Arguments.of("master-critical-2", masterCritical),
        Arguments.of("master-critical-3", masterCritical),
        Arguments.of(
            "nested-teams", List.of("y = x ~ y = x", "y = x ~ y = y + 1", "x = x + 1 ~ y = x")),
        Arguments.of("nowait", List.of("a[i] = 3.0 * i * (i + 1) ~ b[i] = a[i] - a[i - 1]")));
  }

  @ParameterizedTest
  @MethodSource("listings")
  void withTheEmbeddedEngine(String listing, List<String> races) throws IOException {
    assertRaces(listing, "--model=paper", races);
    assertRaces(listing, "--model=openmp", races);
  }

  @ParameterizedTest
  @MethodSource("listings")
  void withSouffle(String listing, List<String> races) throws IOException {
    Needs.tools("souffle");
    assertRaces(listing, "--engine=souffle", races);
  }

  private static void assertRaces(String listing, String option, List<String> expected)
      throws IOException {
    Cli result = Cli.check(Path.of("traces/paper", listing + ".jsonl"), option);
    List<String> found = new ArrayList<>();
    for (JsonNode race : result.json().get("races")) {
      Stream<String> both = Stream.of(statement(race.get("first")), statement(race.get("second")));
      found.add(String.join(" ~ ", both.sorted().toList()));
    }
    assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(result.json().get("warnings")).isEmpty();
    assertThat(result.status()).isEqualTo(1);
  }

  private static String statement(JsonNode access) throws IOException {
    List<String> source = Files.readAllLines(Path.of(access.get("file").asText()));
    return source.get(access.get("line").asInt() - 1).replaceAll(";.*", "").strip();
  }
}
