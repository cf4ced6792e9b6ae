package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import offspan.analysis.rules.Model;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.oracle.ProgramGenerator.Dialect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The rules are the product: without any one of the paper's model, or of the default model's
 * definition, some verdict changes.
 */
class RuleMutationTest {
  private static final Path RULES = Path.of("datalog");
  private static final Set<String> DEFINITION = Set.of("race.dl", "order.dl", "paths.dl");

  /** Logs for what random programs lack. Each is tried first for the rule file of its name. */
  private static final Path TYPED_LOGS = Path.of("src/test/resources/mutation");

  private final Map<StoredQuestions, List<String>> answers = new LinkedHashMap<>();

  @TempDir private Path folder;

  @AfterEach
  void close() {
    answers.keySet().forEach(StoredQuestions::close);
  }

  /** No verdict depends on the order graph or on explanations. */
  @TestFactory
  Stream<DynamicTest> ofThePaper() throws IOException {
    List<StoredQuestions> logs = new ArrayList<>();
    logs.add(new StoredQuestions(Sample.of(Dialect.PAPER, 0, 1, 0, folder).log(), "paper"));
    try (Stream<Path> typed = Files.list(TYPED_LOGS).filter(Files::isRegularFile)) {
      typed.sorted().forEach(log -> logs.add(new StoredQuestions(log, "paper")));
    }
    // A shard, which cannot know that the whole trace has no team.
    StoredQuestions shard = new StoredQuestions(TYPED_LOGS.resolve("serial.jsonl"), "paper");
    shard.database.execute("INSERT INTO event_types VALUES (99, 'skipped', 'teams', '')");
    logs.add(shard);
    return mutants("paper.dl", logs, file -> !file.matches("(fast|explain)/(?!events).*"));
  }

  @TestFactory
  Stream<DynamicTest> ofTheDefinition() throws IOException {
    StoredQuestions log =
        new StoredQuestions(TYPED_LOGS.resolve("default/definition.jsonl"), "openmp");
    return mutants("openmp.dl", List.of(log), DEFINITION::contains);
  }

  /** Only {@code concurrent()} asks about neighbours. */
  private Stream<DynamicTest> mutants(
      String model, List<StoredQuestions> logs, Predicate<String> files) throws IOException {
    Engine whole = engineOf(RULES.resolve(model));
    logs.forEach(each -> answers.put(each, each.answersOf(whole)));
    return Stream.concat(
        Stream.of(
            dynamicTest(
                "an unchanged copy", () -> assertThat(changes(copyOf(model), "")).isFalse())),
        Clause.of(RULES.resolve(model)).stream()
            .filter(clause -> files.test(clause.file()) && !clause.text().contains("neighbours("))
            .map(
                clause ->
                    dynamicTest(clause.toString(), () -> assertNeeded(clause, copyOf(model)))));
  }

  private void assertNeeded(Clause clause, Path copy) throws IOException {
    clause.deleteFrom(copy.getParent());
    assertThat(changes(copy, clause.file().replace(".dl", ".jsonl")))
        .as("no log needs %s; add one to %s", clause, TYPED_LOGS)
        .isTrue();
  }

  /** Fails if the rules do not run: a mutant must be caught by its answer. */
  private boolean changes(Path model, String firstLog) {
    Engine mutant = engineOf(model);
    return answers.keySet().stream()
        .sorted(Comparator.comparing(each -> !each.log.endsWith(firstLog)))
        .anyMatch(each -> !each.answersOf(mutant).equals(answers.get(each)));
  }

  private Path copyOf(String model) throws IOException {
    Path copy = Files.createTempDirectory(folder, "rules");
    Model.copyTo(copy);
    return copy.resolve(model);
  }

  private static Engine engineOf(Path model) {
    return new EmbeddedEngine(Model.files(model.toString(), List.of()));
  }
}
