package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.cli.Cli;
import offspan.oracle.ProgramGenerator.Dialect;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules are the product: without any one of the paper model's, some report changes. */
class RuleMutationTest {
  private static final Path RULES = Path.of("datalog");
  private static final String MODEL = "paper.dl";

  /** Logs for what random programs lack. Each is tried first for the rule file of its name. */
  private static final Path TYPED_LOGS = Path.of("src/test/resources/mutation");

  private static final long RANDOM_PROGRAM = 0;

  private static final List<Path> LOGS = new ArrayList<>();
  private static final Map<Path, String> REPORTS = new HashMap<>();

  @BeforeAll
  static void checkWithEveryRule(@TempDir Path folder) throws IOException {
    String random = Scheduler.run(ProgramGenerator.program(Dialect.PAPER, RANDOM_PROGRAM), 0).log();
    LOGS.add(Files.writeString(folder.resolve("random.jsonl"), random));
    try (Stream<Path> typed = Files.list(TYPED_LOGS)) {
      typed.sorted().forEach(LOGS::add);
    }
    // Of this trace only a shard is checked, which cannot know that the whole has no team.
    Path trace = folder.resolve("trace");
    Cli.run("run", "src/test/resources/life/serial.c", "--keep", trace);
    LOGS.add(trace);
    LOGS.forEach(log -> REPORTS.put(log, report(log, RULES)));
  }

  /**
   * No verdict depends on neighbours, on the order graph or on explanations. Nor, in this model, on
   * the meetings of iterations.
   */
  static Stream<Clause> clauses() throws IOException {
    return Clause.of(RULES.resolve(MODEL)).stream()
        .filter(
            clause ->
                !clause.text().contains("neighbours(")
                    && !clause.text().contains("iterations_meet(")
                    && !List.of("why.dl", "paper_edges.dl").contains(clause.file()));
  }

  @ParameterizedTest
  @MethodSource("clauses")
  void deletingARuleChangesAReport(Clause clause, @TempDir Path copy) throws IOException {
    Needs.turnOf(clause.text(), 6);
    copyRules(copy);
    clause.deleteFrom(copy);

    String namesake = clause.file().replace(".dl", ".jsonl");
    Stream<Path> logs = LOGS.stream().sorted(Comparator.comparing(log -> !log.endsWith(namesake)));
    assertThat(logs.anyMatch(log -> !report(log, copy).equals(REPORTS.get(log))))
        .as("no log needs %s; add one to %s", clause, TYPED_LOGS)
        .isTrue();
  }

  @Test
  void anUnchangedCopyChangesNoReport(@TempDir Path copy) throws IOException {
    copyRules(copy);
    assertThat(LOGS).allSatisfy(log -> assertThat(report(log, copy)).isEqualTo(REPORTS.get(log)));
  }

  private static void copyRules(Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(RULES)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(RULES.relativize(file)));
      }
    }
  }

  /** Fails if the rules do not run: a mutant must be caught by its answer. */
  private static String report(Path log, Path rules) {
    Path model = rules.resolve(MODEL);
    Cli result =
        Files.isDirectory(log)
            ? Cli.check(log, "--shard=2/2", "--model", model)
            : Cli.check(log, "--exhaustive", "--model", model);
    JsonNode json = result.json();
    // Explanations would betray a mutant whose verdicts are right.
    json.findParents("why")
        .forEach(race -> ((ObjectNode) race).remove(List.of("why", "cures", "addresses", "tasks")));
    json.findParents("mutexes").forEach(access -> ((ObjectNode) access).remove("mutexes"));
    return Stream.of("races", "warnings").map(json::required).toList().toString();
  }
}
