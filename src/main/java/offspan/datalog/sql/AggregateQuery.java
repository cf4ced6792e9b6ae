package offspan.datalog.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Flattener;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Schedule;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Aggregator;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/** Compiles an aggregate: to a join with its groups where it can, else to a subquery. */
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
    if (keys.isEmpty() || (!select.isCorrelated() && standsAlone(reduce.body(), keys))) {
      joinGroups(select);
    } else if (select.isCorrelated() || !joinNearest(select)) {
      correlate(select);
    }
  }

  /** Whether all groups can be computed at once: one atom lists them, and none can fail. */
  private static boolean standsAlone(List<Goal> body, List<String> groups) {
    return Goal.positiveAtoms(body).stream()
            .anyMatch(atom -> Term.variables(atom.terms()).containsAll(groups))
        && Goal.nested(body).stream()
            .noneMatch(goal -> goal instanceof Goal.Enumerate || Schedule.mayFail(goal));
  }

  /**
   * Joins the nearest value beyond a key, as in {@code min y : { event(k, y), y > x }}, by sorting
   * and not by trying every pair. Returns false if the aggregate has another shape.
   */
  private boolean joinNearest(Select select) throws SQLException {
    for (Term limit : reduce.keys()) {
      String name = ((Variable) limit).name();
      List<Goal> rest = new ArrayList<>(reduce.body());
      List<Goal> tests =
          rest.stream().filter(goal -> Term.variables(goal.terms()).contains(name)).toList();
      rest.removeAll(tests);
      List<Term> groups = new ArrayList<>(reduce.keys());
      groups.remove(limit);
      Optional<String> operator = tests.size() == 1 ? beyond(tests.get(0)) : Optional.empty();
      if (operator.isPresent() && standsAlone(rest, Term.variables(groups))) {
        select.makeColumns(keys);
        String alias = select.newAlias();
        List<String> conditions = sameGroup(select, alias, Term.variables(groups));
        conditions.add(alias + ".c0 " + operator.get() + " " + select.variables().get(name));
        groups.add(0, reduce.target());
        String candidates =
            new ClauseQuery(clause, tables, new Select(alias + "_", Map.of()))
                .solve(rest, groups, false);
        select.join("ASOF JOIN", "(" + candidates + ")", alias, conditions);
        select.variables().put(reduce.result().name(), alias + ".c0");
        return true;
      }
    }
    return false;
  }

  /** The operator with which a goal holds the target back from its extremum, if it does. */
  private Optional<String> beyond(Goal goal) {
    if (!(goal instanceof Goal.Compare compare
        && reduce.target() instanceof Variable target
        && goal.terms().stream().allMatch(Variable.class::isInstance))) {
      return Optional.empty();
    }
    int side = Term.variables(goal.terms()).indexOf(target.name());
    String operator =
        side < 0
            ? ""
            : switch (compare.constraint().operator()) {
              case LESS -> side == 0 ? "<" : ">";
              case AT_MOST -> side == 0 ? "<=" : ">=";
              case GREATER -> side == 0 ? ">" : "<";
              case AT_LEAST -> side == 0 ? ">=" : "<=";
              default -> "";
            };
    boolean holdsBack =
        reduce.aggregator().picks()
            && operator.startsWith(reduce.aggregator() == Aggregator.MIN ? ">" : "<");
    return holdsBack ? Optional.of(operator) : Optional.empty();
  }

  private static List<String> sameGroup(Select select, String alias, List<String> groups) {
    List<String> conditions = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      conditions.add(alias + ".c" + (i + 1) + " = " + select.variables().get(groups.get(i)));
    }
    return conditions;
  }

  private void joinGroups(Select select) throws SQLException {
    String alias = select.newAlias();
    String columns = Queries.list(keys.size(), i -> "c" + (i + 1));
    List<String> conditions = sameGroup(select, alias, keys);
    String solutions = solutions(new Select(alias + "_", Map.of()), reduce.keys());
    boolean picks = reduce.aggregator().picks();
    String grouping =
        !keys.isEmpty() ? " GROUP BY " + columns : picks ? " HAVING count(*) > 0" : "";
    String result = function() + " AS result" + (keys.isEmpty() ? "" : ", " + columns);
    String groups =
        tables.grouped("SELECT " + result + " FROM (" + solutions + ")" + grouping, List.of());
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
