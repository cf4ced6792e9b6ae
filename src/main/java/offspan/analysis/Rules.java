package offspan.analysis;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import offspan.datalog.ColumnType;
import offspan.datalog.Engine;
import offspan.datalog.Evaluation;
import offspan.replay.Rows;
import offspan.store.Database;
import offspan.store.DatabaseFailure;

/** Puts questions to a Datalog engine. */
final class Rules {
  /** The answers to one round of questions. */
  @FunctionalInterface
  interface Tables {
    /** What to write after FROM to read an answer, whose columns are c0, c1 and so on. */
    String of(Answer answer);
  }

  private final Database database;
  private final Engine engine;

  Rules(Database database, Engine engine) {
    this.database = database;
    this.engine = engine;
  }

  /** Evaluates the wanted answers over the facts of some batches, and lets them be read. */
  void ask(Batches batches, Set<Answer> answers, Consumer<Tables> reader) {
    Map<String, List<ColumnType>> wanted = new LinkedHashMap<>();
    answers.forEach(answer -> wanted.put(answer.relation(), answer.columns()));
    Facts.cover(database, batches.first(), batches.last());
    try (Evaluation evaluation = engine.evaluate(database.connection(), Facts.queries(), wanted)) {
      reader.accept(answer -> evaluation.table(answer.relation()));
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  /** As {@link #ask}, with rows in a table of questions for the while. */
  void ask(Rows questions, Batches batches, Set<Answer> answers, Consumer<Tables> reader) {
    database.insert(questions);
    ask(batches, answers, reader);
    database.execute("TRUNCATE " + questions.table());
  }
}
