package offspan.datalog;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Compiles a program to SQL and evaluates it inside DuckDB. */
public final class EmbeddedEngine implements Engine {
  /** Parses and checks the program. */
  public EmbeddedEngine(RuleFiles rules) {}

  /** Every relation, in the order of declaration. */
  public List<Relation> relations() {
    throw new UnsupportedOperationException();
  }

  /** The column types of each {@code .output} relation. */
  public Map<String, List<ColumnType>> outputs() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Evaluation evaluate(
      Connection db, Map<String, String> inputs, Map<String, List<ColumnType>> wanted)
      throws SQLException {
    throw new UnsupportedOperationException();
  }

  @Override
  public void run(Path factFolder, Path outputFolder, PrintWriter out) {
    throw new UnsupportedOperationException();
  }
}
