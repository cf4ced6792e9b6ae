package offspan.datalog.eval;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import offspan.base.OffspanException;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Schedule;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Position;

/** Tells the failures of DuckDB that a program causes from those that would be bugs of ours. */
final class Failures {
  private static final String OURS = OffspanException.class.getSimpleName() + ": ";

  private Failures() {}

  /** Throws the user's error behind a failure to evaluate a relation's clauses, if there is one. */
  static void explain(SQLException failure, List<Clause> clauses) {
    String message =
        Objects.requireNonNullElse(failure.getMessage(), "").lines().findFirst().orElse("");
    String problem;
    if (message.contains(OURS)) {
      problem = message.substring(message.indexOf(OURS) + OURS.length());
    } else if (message.contains("Division by zero")) {
      problem = "division by zero";
    } else if (message.contains("Overflow in division")) {
      problem = "a division overflows 64 bits";
    } else if (message.contains("Out of Memory")) {
      problem = "out of memory; allow more, or look for a recursion or a join without bounds";
    } else if (message.contains("Lists larger than")) {
      problem = Position.refusal("so long a range between variables");
    } else if (message.contains("Max expression depth")) {
      problem = Position.refusal("so deep an expression");
    } else {
      return;
    }
    Atom head =
        clauses.stream().filter(Failures::mayFail).findFirst().orElse(clauses.get(0)).head();
    OffspanException error = head.at().error("cannot compute " + head.relation() + ": " + problem);
    error.addSuppressed(failure);
    throw error;
  }

  private static boolean mayFail(Clause clause) {
    return Schedule.mayFail(new Goal.Lookup(clause.head()))
        || Goal.nested(clause.body()).stream().anyMatch(Schedule::mayFail);
  }
}
