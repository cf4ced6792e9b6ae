package offspan.analysis.rules;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import offspan.base.Resources;
import offspan.datalog.ColumnType;
import offspan.datalog.Engine;
import offspan.datalog.Evaluation;
import offspan.store.Database;
import offspan.store.DatabaseFailure;

/**
 * Evaluates any relations after a check: on the whole trace, and on the candidates that it kept.
 */
public final class WholeTrace {
  private WholeTrace() {}

  /** How many candidates that is. */
  public static long candidates(Database database) {
    return database
        .query(
            "SELECT count(*) FROM (SELECT DISTINCT * EXCLUDE (pair) FROM judged)",
            row -> row.getLong(1))
        .get(0);
  }

  /** Hands the relations to {@code reader}. They are gone afterwards. */
  public static void evaluate(
      Database database,
      Engine engine,
      Map<String, List<ColumnType>> wanted,
      Consumer<Evaluation> reader) {
    Facts.cover(database, Scope.WHOLE_TRACE, true);
    onCoveredFacts(database, engine, wanted, reader);
  }

  /** The same, once the caller has said where the facts lie. */
  static void onCoveredFacts(
      Database database,
      Engine engine,
      Map<String, List<ColumnType>> wanted,
      Consumer<Evaluation> reader) {
    database.execute(Resources.text("schemas/check/all_candidates.sql"));
    try (Evaluation evaluation = engine.evaluate(database.connection(), Facts.queries(), wanted)) {
      reader.accept(evaluation);
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    } finally {
      database.execute("TRUNCATE candidates");
    }
  }
}
