package offspan.analysis;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import offspan.Resources;
import offspan.store.Database;

/** Writes the findings down, together with what the rules have to say about each. */
final class Explainer {
  private Explainer() {}

  static void write(Database database, Rules rules, List<Witnesses> findings) {
    Evidence evidence = new Evidence(database, findings);
    List<List<Object>> rows = new ArrayList<>();
    Batches batches = Batches.NONE;
    for (Witnesses witnesses : findings) {
      rows.add(witnesses.best().row(rows.size() + 1, evidence.of(witnesses)));
      batches = batches.with(witnesses.best().bytes().batch());
    }
    database.insert("findings", rows);
    database.execute(Resources.text("schemas/narrowing/explain.sql"));
    rules.ask(
        batches,
        EnumSet.of(Answer.BECAUSE, Answer.CURE, Answer.PROTECTED_BY),
        answers ->
            database.execute(
                """
                INSERT INTO explanations SELECT c0, 'reason', c1, c2, c3 FROM %s
                UNION ALL SELECT c0, 'cure', 0, c1, 0 FROM %s;
                INSERT INTO protections FROM %s;
                TRUNCATE candidates; TRUNCATE explained
                """
                    .formatted(
                        answers.of(Answer.BECAUSE),
                        answers.of(Answer.CURE),
                        answers.of(Answer.PROTECTED_BY))));
  }
}
