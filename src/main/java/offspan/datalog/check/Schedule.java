package offspan.datalog.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Call;
import offspan.datalog.syntax.Term.Numeral;
import offspan.datalog.syntax.Term.Variable;

/**
 * Orders goals so that each finds the variables that it reads bound, and so that atoms come after
 * others that they share a variable with. DuckDB is free to reorder the joins between them.
 */
public final class Schedule {
  /** How soon a goal should run. */
  private enum Urgency {
    FILTER,
    JOIN,
    COMPUTE,
    PRODUCT,
    MAY_FAIL,
    NOT_READY
  }

  private final List<Goal> waiting;
  private final Set<String> bound;

  private Schedule(List<Goal> goals, Collection<String> given) {
    waiting = new ArrayList<>(goals);
    bound = new HashSet<>(given);
  }

  /** The goals that can run once {@code given} are bound: all of them, in a checked clause. */
  public static List<Goal> order(List<Goal> goals, Collection<String> given) {
    Schedule schedule = new Schedule(goals, given);
    List<Goal> order = new ArrayList<>();
    for (int next = schedule.next(); next >= 0; next = schedule.next()) {
      Goal goal = schedule.waiting.remove(next);
      schedule.bound.addAll(Term.variables(goal.terms()));
      order.add(goal);
    }
    return order;
  }

  /** Whether a goal fails on some values, so that it must see only rows that pass the others. */
  public static boolean mayFail(Goal goal) {
    for (Term part : Term.parts(goal.terms())) {
      if (part instanceof Call call && isPartial(call)) {
        return true;
      }
    }
    return false;
  }

  static boolean isPartial(Call call) {
    return switch (call.functor()) {
      case DIVIDE, REMAINDER ->
          !(call.operands().get(1) instanceof Numeral divisor && divisor.value() > 0);
      case TO_NUMBER, SUBSTR -> true;
      default -> false;
    };
  }

  private int next() {
    int best = -1;
    Urgency soonest = Urgency.NOT_READY;
    for (int i = 0; i < waiting.size() && soonest != Urgency.FILTER; i++) {
      Urgency urgency = urgency(waiting.get(i));
      if (urgency.compareTo(soonest) < 0) {
        best = i;
        soonest = urgency;
      }
    }
    return best;
  }

  private Urgency urgency(Goal goal) {
    List<String> variables = Term.variables(goal.terms());
    if (goal instanceof Goal.Lookup lookup) {
      if (lookup.atom().negated()) {
        return bound.containsAll(variables) ? Urgency.FILTER : Urgency.NOT_READY;
      }
      return Collections.disjoint(bound, variables) ? Urgency.PRODUCT : Urgency.JOIN;
    }
    if (goal instanceof Goal.Compare compare) {
      Variable binds = compare.binds(bound);
      if (binds == null && !bound.containsAll(variables)) {
        return Urgency.NOT_READY;
      } else if (!mayFail(goal)) {
        return Urgency.FILTER;
      }
      return binds != null && joinsOn(binds) ? Urgency.COMPUTE : Urgency.MAY_FAIL;
    }
    return bound.containsAll(variables.subList(1, variables.size()))
        ? Urgency.COMPUTE
        : Urgency.NOT_READY;
  }

  private boolean joinsOn(Variable variable) {
    return Goal.positiveAtoms(waiting).stream()
        .anyMatch(atom -> Term.variables(atom.terms()).contains(variable.name()));
  }
}
