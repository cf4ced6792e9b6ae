package offspan.datalog;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Evaluates one program, any number of times. */
public interface Engine {
  /**
   * Computes relations from facts that are in a database, using only temporary tables.
   *
   * @param inputs for each input relation, a {@code SELECT} that gives its rows by position:
   *     integers or text, without nulls or duplicates. Entries that the program does not declare as
   *     {@code .input} are ignored. An input without an entry is read from its {@code filename}. A
   *     query that starts with {@code -- keyed} is cheap and has its first column for a key, so it
   *     need not be stored. One that starts with {@code -- optional} gives way to a {@code
   *     filename}.
   * @param wanted the relations to compute, with the column types that the caller expects
   */
  Evaluation evaluate(
      Connection db, Map<String, String> inputs, Map<String, List<ColumnType>> wanted)
      throws SQLException;

  /**
   * Obeys the program's own {@code .input}, {@code .output} and {@code .printsize}, as Soufflé
   * does. An output folder of {@code -} sends every output to {@code out}.
   */
  void run(Path factFolder, Path outputFolder, PrintWriter out);
}
