package offspan.datalog.provenance;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import offspan.datalog.Relation;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Checker;
import offspan.datalog.check.Program;
import offspan.datalog.eval.Evaluator;
import offspan.datalog.eval.Inputs;
import offspan.datalog.syntax.ProgramReader;
import offspan.datalog.syntax.SyntaxTree;

/**
 * One evaluation of a program, kept open to questions. Derivations are found afterwards, from the
 * relations themselves, so an evaluation that nobody asks about costs nothing more.
 */
public final class Provenance implements AutoCloseable {
  private final Program program;
  private final Evaluator evaluator;
  private final Solutions solutions;
  private final Derivations derivations;

  /** Evaluates as much of a program as the questions turn out to need. */
  public Provenance(Program program, Inputs inputs, Connection db) {
    this.program = program;
    evaluator = new Evaluator(program, inputs, db);
    solutions = new Solutions(evaluator);
    derivations = new Derivations(program, solutions);
  }

  /** A program with the rules that its author wrote, and no magic sets. */
  public static Program read(RuleFiles rules) {
    SyntaxTree tree = ProgramReader.read(rules);
    tree.pragmas().remove("magic-transform");
    return Checker.check(tree);
  }

  public Relation relation(String name) {
    return program.relation(name);
  }

  /** Whether some fact fits a pattern. */
  public boolean holds(Fact pattern) throws SQLException {
    evaluator.findInputs(List.of(pattern.relation()));
    return solutions.find(pattern).isPresent();
  }

  /**
   * A derivation of a fact that fits a pattern, or else what holds up each rule.
   *
   * @param depth how many rules down to follow a derivation
   * @param closestOnly whether to keep only the rule that came closest to each missing fact
   */
  public Step explain(Fact pattern, int depth, boolean closestOnly) throws SQLException {
    if (holds(pattern)) {
      return derivations.of(solutions.find(pattern).orElseThrow(), depth);
    }
    Step missing = new Obstacles(program, solutions).of(pattern);
    return deriveObstacles(closestOnly ? Obstacles.closest(missing) : missing, depth);
  }

  private Step deriveObstacles(Step step, int depth) throws SQLException {
    if (step instanceof Step.Missing missing) {
      List<Step.Attempt> attempts = new ArrayList<>();
      for (Step.Attempt each : missing.attempts()) {
        attempts.add(
            new Step.Attempt(each.rule(), each.met(), deriveObstacles(each.obstacle(), depth)));
      }
      return new Step.Missing(missing.pattern(), attempts);
    }
    return step instanceof Step.Abridged negated ? derivations.of(negated.fact(), depth) : step;
  }

  @Override
  public void close() throws SQLException {
    evaluator.dropTables();
  }
}
