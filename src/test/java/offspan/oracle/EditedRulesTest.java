package offspan.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import offspan.Needs;
import offspan.analysis.rules.Model;
import offspan.base.OffspanException;
import offspan.cli.Cli;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.RuleFiles;
import offspan.oracle.ProgramGenerator.Dialect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever is done to the rules, a check reports what an exhaustive one does: on a small trace, and
 * with just the shortcuts that it would take on a large one. {@code -Doracle.mutants} and {@code
 * -Doracle.first} widen the search.
 */
class EditedRulesTest {
  private static final Pattern LITERAL =
      Pattern.compile(",\\s*(!?\\w+\\([^()]*\\)|\\w+ (<|<=|>|>=|!=) \\w+)(?=[,.])");

  /** In each, %1$d stands for a small number. */
  private static final List<String> ADDITIONS =
      List.of(
          "race(p) :- candidate(p, a, _, b, _), (a + b) %% %d = 0.",
          "exclusive(a, b) :- candidate(_, a, _, b, _), (a * b + b) %% %d != 1.",
          "conflicting(\"read\", \"read\"). conflicting(\"atomic_write\", k) :- site(_, k), %d > 3.",
          "orders(a, b, \"x\") :- follows(a, _), follows(b, _), b = a + %1$d, a %% %1$d = 1.",
          "orders(a, b, \"x\") :- follows(a, _), follows(b, _), (b = a - %1$d; b = a + 9 * %1$d), a %% 4 = 1.",
          "precedes(a, b) :- asked(a, b), b %% %d != 0.");

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  static LongStream seeds() {
    long first = Long.getLong("oracle.first", 0);
    return LongStream.range(first, first + Integer.getInteger("oracle.mutants", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCheckEqualsTheExhaustiveOne(long seed) throws IOException {
    Path log = folder.resolve("run.jsonl");
    Path model = writeLogAndMutant(log, seed);

    Cli expected = Cli.check(log, "--model", model, "--exhaustive");
    assertAlike(Cli.check(log, "--model", model), expected, model);
    assertAlike(
        Cli.checkAsLarge(log, filesOf(model), Set.of(), Integer.MAX_VALUE), expected, model);
  }

  @Test
  void soDoesOneBySouffle() throws IOException {
    Needs.tools("souffle");
    for (long seed : seeds().filter(each -> each % 4 == 0).toArray()) {
      Path log = folder.resolve("run.jsonl");
      Path model = writeLogAndMutant(log, seed);
      assertAlike(
          Cli.check(log, "--model", model, "--engine=souffle"),
          Cli.check(log, "--model", model, "--exhaustive"),
          model);
    }
  }

  private Path writeLogAndMutant(Path log, long seed) throws IOException {
    Random random = new Random(seed * 7919);
    Dialect dialect = Dialect.values()[random.nextInt(Dialect.values().length)];
    Files.writeString(log, Scheduler.run(ProgramGenerator.program(dialect, seed), seed).log());
    return mutant(seed, random);
  }

  private static void assertAlike(Cli actual, Cli expected, Path model) {
    for (String field : List.of("races", "handoffs")) {
      assertThat(actual.linesOf(field))
          .as("%s by %s", field, model)
          .isEqualTo(expected.linesOf(field));
    }
    assertThat(actual.status()).as("status by %s", model).isEqualTo(expected.status());
  }

  /** A copy of the rules with one edit. To drop a literal may leave no valid program, at first. */
  private Path mutant(long seed, Random random) throws IOException {
    for (int attempt = 0; ; attempt++) {
      Path copy = folder.resolve("rules-" + seed + "-" + attempt);
      Model.copyTo(copy);
      Path model = copy.resolve("openmp.dl");
      if (seed % 2 == 0) {
        String rule = ADDITIONS.get((int) (seed / 2 % ADDITIONS.size()));
        Files.writeString(model, rule.formatted(2 + random.nextInt(4)), StandardOpenOption.APPEND);
        return model;
      }
      List<Clause> clauses =
          Clause.of(model).stream().filter(each -> !each.file().startsWith("explain/")).toList();
      Clause clause = clauses.get(random.nextInt(clauses.size()));
      List<MatchResult> literals = LITERAL.matcher(clause.text()).results().toList();
      if (seed % 4 == 1) {
        clause.deleteFrom(copy);
        return model;
      } else if (!literals.isEmpty()) {
        MatchResult literal = literals.get(random.nextInt(literals.size()));
        clause.replaceIn(
            copy,
            clause.text().substring(0, literal.start()) + clause.text().substring(literal.end()));
        if (isValid(model)) {
          return model;
        }
      }
    }
  }

  private static boolean isValid(Path model) {
    try {
      return !new EmbeddedEngine(filesOf(model)).relations().isEmpty();
    } catch (OffspanException e) {
      return false;
    }
  }

  private static RuleFiles filesOf(Path model) {
    return Model.files(model.toString(), List.of());
  }
}
