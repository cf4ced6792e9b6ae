package offspan.analysis.rules;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import offspan.base.Resources;
import offspan.datalog.ColumnType;
import offspan.datalog.Engine;
import offspan.datalog.Evaluation;
import offspan.datalog.check.Program;
import offspan.datalog.eval.Inputs;
import offspan.datalog.provenance.Provenance;
import offspan.datalog.sql.Queries;
import offspan.replay.Rows;
import offspan.replay.Table;
import offspan.store.Database;
import offspan.store.DatabaseFailure;
import org.jspecify.annotations.Nullable;

/** A Datalog engine, together with the database that its facts come from. */
public final class Rules {
  /** What one evaluation derived. It lies in the database until this is closed. */
  public final class Answers implements AutoCloseable {
    private final Evaluation evaluation;

    private Answers(Evaluation evaluation) {
      this.evaluation = evaluation;
    }

    /** What to write after FROM to read an answer, whose columns are c0, c1 and so on. */
    public String table(Answer answer) {
      return undeclared.contains(answer)
          ? Queries.empty(answer.columns())
          : evaluation.table(answer.relation());
    }

    /** Reads an answer through a query of numbers, in which %s stands for its table. */
    public void scan(Answer answer, String query, Consumer<long[]> reader) {
      database.scanTemporary(query.formatted(table(answer)), reader);
    }

    public <T> List<T> query(Answer answer, String query, Database.RowReader<T> reader) {
      return database.query(query.formatted(table(answer)), reader);
    }

    @Override
    public void close() {
      try {
        evaluation.close();
      } catch (SQLException e) {
        throw new DatabaseFailure(e);
      }
    }
  }

  private static final List<Table> IN_SCOPE =
      List.of(
          Table.STEPS,
          Table.LABELS,
          Table.TASK_ROWS,
          Table.REGION_ROWS,
          Table.HOLD_ROWS,
          Table.OBJECT_ROWS);

  private final Database database;
  private final Engine engine;
  private final Set<Answer> undeclared;
  private final boolean keepCandidates;
  private final Map<String, String> facts;
  private @Nullable Scope loaded;

  /**
   * The answers that the rules leave {@code undeclared} are taken to be empty. With {@code
   * keepCandidates}, the table {@code judged} ends up holding every candidate that was asked.
   */
  public Rules(
      Database database,
      Engine engine,
      Set<Answer> undeclared,
      Set<String> readByUser,
      boolean keepCandidates) {
    facts = Facts.queriesStoring(readByUser);
    this.keepCandidates = keepCandidates;
    this.database = database;
    this.engine = engine;
    this.undeclared = undeclared;
    IN_SCOPE.forEach(database.spools()::of);
    Facts.bound(database, Scope.WHOLE_TRACE);
    database.execute(Resources.text("schemas/check/work.sql"));
  }

  public Database database() {
    return database;
  }

  /** Whether the rules have an answer that a model need not have. */
  public boolean give(Answer answer) {
    return !undeclared.contains(answer);
  }

  /** Fills the input {@code edited}, for as long as the database is open. */
  public void announceEdits(List<String> relations) {
    database.execute("TRUNCATE edited");
    database.insert("edited", relations.stream().map(List::<Object>of).toList());
  }

  /** Evaluates some answers over the facts of a scope. */
  public Answers ask(Scope scope, Answer... answers) {
    Map<String, List<ColumnType>> wanted = new LinkedHashMap<>();
    for (Answer answer : answers) {
      if (!undeclared.contains(answer)) {
        wanted.put(answer.relation(), answer.columns());
      }
    }
    if (!scope.equals(loaded)) {
      boolean loading = !Answer.FROM_KEYS.containsAll(Arrays.asList(answers));
      loaded = null;
      Facts.cover(database, scope, loading);
      loaded = loading ? scope : null;
    }
    try {
      return new Answers(engine.evaluate(database.connection(), facts, wanted));
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
  }

  /** Opens the rules to questions of provenance about some candidates, in a checked database. */
  public static Provenance provenance(
      Database database, Program program, Set<String> readByUser, Scope scope, Rows candidates) {
    database.execute(Resources.text("schemas/check/work.sql"));
    database.insert(candidates);
    Facts.cover(database, scope, true);
    return new Provenance(
        program, Inputs.ofQueries(Facts.queriesStoring(readByUser)), database.connection());
  }

  /** Fills a table of questions, until {@link #forgetQuestions}. */
  public void pose(Rows questions) {
    database.insert(questions);
  }

  /** Empties the tables of questions. */
  public void forgetQuestions() {
    database.execute(
        (keepCandidates
                ? "INSERT INTO judged SELECT * REPLACE (pair + (SELECT count(*) FROM judged) AS pair) FROM candidates;"
                : "")
            + "TRUNCATE candidates; TRUNCATE touches; TRUNCATE explained");
  }
}
