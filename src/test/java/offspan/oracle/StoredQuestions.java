package offspan.oracle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.analysis.Check;
import offspan.analysis.rules.Answer;
import offspan.analysis.rules.Model;
import offspan.analysis.rules.Rules;
import offspan.analysis.rules.Scope;
import offspan.analysis.shortcuts.Shortcuts;
import offspan.analysis.shortcuts.Thresholds;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Engine;
import offspan.store.Database;
import offspan.trace.Share;
import offspan.trace.eventlog.EventLogTrace;

/** The facts of a log and all its candidates, stored once so that many rules can answer them. */
final class StoredQuestions implements AutoCloseable {
  private static final Answer[] VERDICTS = {
    Answer.RACE, Answer.UNCERTAIN, Answer.HANDOFF, Answer.ILL_FORMED, Answer.UNCOVERED
  };

  final Path log;
  final Database database;

  StoredQuestions(Path log, String model) {
    this.log = log;
    database = Database.of(new EventLogTrace(log), log);
    Check.run(
        database,
        new EmbeddedEngine(Model.files(model, List.of())),
        new Check.Options(
            Shortcuts.ofBuiltIn(model), true, Share.ALL, true, Map.of(), Thresholds.USUAL));
    database.execute("CREATE TABLE stored AS FROM judged");
  }

  /** The tuples of the relations that give verdicts, with paths followed as they are defined. */
  List<String> answersOf(Engine engine) {
    return answersOf(engine, List.of("reaches"));
  }

  /** The same with the fast search. */
  List<String> searchedAnswersOf(Engine engine) {
    return answersOf(engine, List.of());
  }

  private List<String> answersOf(Engine engine, List<String> edited) {
    Rules rules = new Rules(database, engine, Set.of(), Set.of(), false);
    rules.announceEdits(edited);
    database.execute("INSERT INTO candidates FROM stored");
    List<String> tuples = new ArrayList<>();
    try (Rules.Answers answers = rules.ask(Scope.WHOLE_TRACE, VERDICTS)) {
      for (Answer answer : VERDICTS) {
        tuples.addAll(
            answers.query(
                answer,
                "SELECT concat_ws(' ', *COLUMNS(*)) FROM %s ORDER BY ALL",
                row -> answer.relation() + " " + row.getString(1)));
      }
    }
    return tuples;
  }

  @Override
  public void close() {
    database.close();
  }
}
