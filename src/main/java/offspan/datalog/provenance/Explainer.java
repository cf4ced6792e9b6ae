package offspan.datalog.provenance;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.base.io.Scratch;
import offspan.datalog.RuleFiles;
import offspan.datalog.check.Program;
import offspan.datalog.eval.Inputs;

/** Explains facts of any program, whose input lies in files. */
public final class Explainer {
  private Explainer() {}

  /** The lines of a tree for each fact, with an empty one between two trees. */
  public static List<String> explain(
      RuleFiles rules, Path factFolder, List<String> facts, int depth) {
    Program program = Provenance.read(rules);
    List<Fact> patterns = facts.stream().map(fact -> FactParser.parse(fact, program)).toList();
    StepText text =
        new StepText(program::relation, (column, value) -> Fact.spell(value), Path::toString);
    List<String> lines = new ArrayList<>();
    try (Scratch spill = Scratch.create();
        Connection db = DuckDb.open(spill.path());
        Provenance provenance = new Provenance(program, Inputs.ofFolder(factFolder), db)) {
      for (Fact pattern : patterns) {
        if (!lines.isEmpty()) {
          lines.add("");
        }
        lines.addAll(text.lines(provenance.explain(pattern, depth, false)));
      }
    } catch (SQLException e) {
      throw new OffspanException("DuckDB could not evaluate the program: " + e.getMessage(), e);
    }
    return lines;
  }
}
