package offspan.datalog;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.base.io.Scratch;
import offspan.datalog.check.Checker;
import offspan.datalog.check.Program;
import offspan.datalog.eval.Evaluator;
import offspan.datalog.eval.Inputs;
import offspan.datalog.io.RelationWriter;
import offspan.datalog.syntax.Position;
import offspan.datalog.syntax.ProgramReader;
import offspan.datalog.syntax.SyntaxTree.Action;
import offspan.datalog.syntax.SyntaxTree.Directive;

/** Compiles a program to SQL and evaluates it inside DuckDB. */
public final class EmbeddedEngine implements Engine {
  private final Program program;

  /** Parses and checks the program, without touching a database. */
  public EmbeddedEngine(RuleFiles rules) {
    try {
      program = Checker.check(ProgramReader.read(rules));
    } catch (StackOverflowError e) {
      throw tooDeep(e);
    }
  }

  /** Every relation, in the order of declaration. */
  public List<Relation> relations() {
    return program.declared();
  }

  /** The column types of each {@code .output} relation. */
  public Map<String, List<ColumnType>> outputs() {
    Map<String, List<ColumnType>> outputs = new LinkedHashMap<>();
    for (Relation relation : relations()) {
      if (relation.output()) {
        outputs.put(relation.name(), relation.types());
      }
    }
    return outputs;
  }

  @Override
  public Evaluation evaluate(
      Connection db, Map<String, String> inputs, Map<String, List<ColumnType>> wanted)
      throws SQLException {
    wanted.forEach(this::checkWanted);
    return compute(db, Inputs.ofQueries(inputs), new TreeSet<>(wanted.keySet()));
  }

  @Override
  public void run(Path factFolder, Path outputFolder, PrintWriter out) {
    Set<String> wanted = new LinkedHashSet<>();
    List<RelationWriter> writers = new ArrayList<>();
    for (Directive directive : program.directives()) {
      if (directive.action() != Action.INPUT) {
        wanted.add(directive.relation().text());
        writers.add(new RelationWriter(directive, program.relation(directive.relation().text())));
      }
    }
    try (Scratch spill = Scratch.create();
        Connection db = DuckDb.open(spill.path());
        Evaluation results = compute(db, Inputs.ofFolder(factFolder), wanted)) {
      for (RelationWriter writer : writers) {
        writer.write(db, results, outputFolder, out);
      }
    } catch (SQLException e) {
      throw new OffspanException("DuckDB could not evaluate the program: " + e.getMessage(), e);
    } finally {
      out.flush();
    }
  }

  private Evaluation compute(Connection db, Inputs inputs, Set<String> wanted) throws SQLException {
    try {
      return Evaluator.evaluate(program, inputs, db, wanted);
    } catch (StackOverflowError e) {
      throw tooDeep(e);
    }
  }

  private void checkWanted(String name, List<ColumnType> types) {
    Relation relation = program.relations().get(name);
    String signature =
        name + "(" + String.join(", ", types.stream().map(ColumnType::keyword).toList()) + ")";
    if (relation == null) {
      throw new OffspanException("the rules must declare the relation " + signature);
    }
    if (!relation.types().equals(types)) {
      throw new OffspanException(
          relation.file() + ": " + name + " must be declared as " + signature);
    }
  }

  private static OffspanException tooDeep(StackOverflowError cause) {
    return new OffspanException(Position.refusal("terms or relations nested this deeply"), cause);
  }
}
