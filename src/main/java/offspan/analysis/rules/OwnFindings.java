package offspan.analysis.rules;

import offspan.base.Resources;
import offspan.store.Database;

/** Fills the table {@code own_findings} with what a user's rules report beside races. */
public final class OwnFindings {
  /** The pragma by which {@code findings.dl} asks for that. */
  public static final String PRAGMA = "offspan-findings";

  /** A number that no file has for a line stands for the whole file. */
  private static final String STORE =
      "INSERT INTO own_findings SELECT c0, c1, c2, if(c3 BETWEEN 0 AND 2147483647, c3, 0) FROM ";

  private OwnFindings() {}

  /** Gives the rules the facts of the whole trace, with the candidates that were kept. */
  public static void store(Rules rules) {
    Database database = rules.database();
    database.execute(Resources.text("schemas/check/all_candidates.sql"));
    try (Rules.Answers answers = rules.ask(Scope.WHOLE_TRACE, Answer.FINDING)) {
      database.execute(STORE + answers.table(Answer.FINDING));
    } finally {
      database.execute("TRUNCATE candidates");
    }
  }
}
