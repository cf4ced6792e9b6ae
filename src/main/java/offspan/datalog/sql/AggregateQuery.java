package offspan.datalog.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Flattener;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Schedule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/** Compiles an aggregate: to a join with a {@code GROUP BY} where it can, else to a subquery. */
final class AggregateQuery {
  private final Clause clause;
  private final Tables tables;
  private final Goal.Reduce reduce;
  private final List<String> keys;

  AggregateQuery(Clause clause, Tables tables, Goal.Reduce reduce) {
    this.clause = clause;
    this.tables = tables;
    this.reduce = reduce;
    this.keys = Term.variables(reduce.keys());
  }

  /** Binds the aggregate's result in a query that has bound its keys. */
  void addTo(Select select) throws SQLException {
    if (keys.isEmpty() || (!select.isCorrelated() && standsAlone())) {
      joinGroups(select);
    } else {
      correlate(select);
    }
  }

  /** Whether all groups can be computed at once: one atom lists them, and none can fail. */
  private boolean standsAlone() {
    return Goal.positiveAtoms(reduce.body()).stream()
            .anyMatch(atom -> Term.variables(atom.terms()).containsAll(keys))
        && Goal.nested(reduce.body()).stream()
            .noneMatch(goal -> goal instanceof Goal.Enumerate || Schedule.mayFail(goal));
  }

  private void joinGroups(Select select) throws SQLException {
    String alias = select.newAlias();
    StringBuilder columns = new StringBuilder();
    List<String> conditions = new ArrayList<>();
    for (int i = 1; i <= keys.size(); i++) {
      columns.append(", c").append(i);
      conditions.add(alias + ".c" + i + " = " + select.variables().get(keys.get(i - 1)));
    }
    String solutions = solutions(new Select(alias + "_", Map.of()), reduce.keys());
    boolean picks = reduce.aggregator().picks();
    String grouping =
        !keys.isEmpty() ? " GROUP BY " + columns.substring(2) : picks ? " HAVING count(*) > 0" : "";
    String groups =
        "(SELECT "
            + function()
            + " AS result"
            + columns
            + " FROM ("
            + solutions
            + ")"
            + grouping
            + ")";
    if (picks || keys.isEmpty()) {
      select.join(groups, alias, conditions);
      select.variables().put(reduce.result().name(), alias + ".result");
    } else {
      select.join("LEFT JOIN", groups, alias, conditions);
      select.variables().put(reduce.result().name(), "coalesce(" + alias + ".result, 0)");
    }
  }

  /** DuckDB evaluates such a subquery as a join with the distinct values of the keys. */
  private void correlate(Select select) throws SQLException {
    select.nest();
    Map<String, String> outer = new LinkedHashMap<>(select.variables());
    outer.keySet().retainAll(keys);
    String solutions = solutions(new Select(select.newAlias() + "_", outer), List.of());
    String result = reduce.result().name();
    select.variables().put(result, "(SELECT " + function() + " FROM (" + solutions + "))");
    select.nest();
    if (reduce.aggregator().picks()) {
      select.where(select.variables().get(result) + " IS NOT NULL");
    }
  }

  /**
   * A row for each solution: the target, then {@code groups}. Solutions that differ in a named
   * variable are different, which matters to counts and sums.
   */
  private String solutions(Select inner, List<Term> groups) throws SQLException {
    List<Term> outputs = new ArrayList<>(List.of(reduce.target()));
    outputs.addAll(groups);
    boolean repeats = false;
    if (!reduce.aggregator().picks()) {
      Set<String> listed = new HashSet<>(keys);
      listed.addAll(Term.variables(outputs));
      for (Term part : Term.parts(Goal.termsOf(reduce.body()))) {
        if (part instanceof Variable variable
            && !Flattener.writtenName(variable.name()).isEmpty()
            && listed.add(variable.name())) {
          outputs.add(variable);
        }
      }
      repeats =
          reduce.body().stream().anyMatch(Goal.Enumerate.class::isInstance)
              || Goal.positiveAtoms(reduce.body()).stream()
                  .flatMap(atom -> atom.terms().stream())
                  .anyMatch(Wildcard.class::isInstance);
    }
    return new ClauseQuery(clause, tables, inner).solve(reduce.body(), outputs, repeats);
  }

  private String function() {
    return switch (reduce.aggregator()) {
      case COUNT -> "count(*)";
      case SUM -> Expressions.wrap("coalesce(sum(c0), 0)");
      case MIN -> "min(c0)";
      case MAX -> "max(c0)";
    };
  }
}
