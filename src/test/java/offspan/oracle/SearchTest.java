package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import offspan.Needs;
import offspan.analysis.rules.Model;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.datalog.RuleFiles;
import offspan.datalog.souffle.SouffleEngine;
import offspan.oracle.ProgramGenerator.Dialect;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * For every pair that shares a byte, the rules in datalog/fast give the verdict of the definition.
 * {@code -Doracle.first} chooses other seeds.
 */
class SearchTest {
  private static final RuleFiles RULES = Model.files("openmp", List.of());
  private static final Engine EMBEDDED = new EmbeddedEngine(RULES);

  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource(names = {"THREADS", "LOOPS"})
  void theSearchAgreesWithTheDefinition(Dialect dialect) throws IOException {
    try (StoredQuestions questions = questionsOf(dialect)) {
      assertThat(questions.searchedAnswersOf(EMBEDDED))
          .anyMatch(tuple -> tuple.startsWith("handoff"))
          .isEqualTo(questions.answersOf(EMBEDDED));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THREADS", "LOOPS"})
  void souffleGivesTheSameTuplesInBothWays(Dialect dialect) throws IOException {
    Needs.tools("souffle");
    Engine souffle = new SouffleEngine(RULES);
    try (StoredQuestions questions = questionsOf(dialect)) {
      assertThat(questions.answersOf(souffle))
          .isEqualTo(questions.searchedAnswersOf(souffle))
          .isEqualTo(questions.answersOf(EMBEDDED));
    }
  }

  private StoredQuestions questionsOf(Dialect dialect) throws IOException {
    long first = Long.getLong("oracle.first", 100);
    return new StoredQuestions(Sample.of(dialect, first, 12, 0, folder).log(), "openmp");
  }
}
