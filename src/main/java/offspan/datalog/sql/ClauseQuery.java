package offspan.datalog.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Schedule;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.Term;
import offspan.datalog.syntax.Term.Variable;
import offspan.datalog.syntax.Term.Wildcard;

/** Compiles the body of a clause, or of one of its aggregates, to a {@code SELECT}. */
public final class ClauseQuery {

  private final Clause clause;
  private final Tables tables;
  private final Select select;
  private final Expressions expressions;
  private final List<String> uses = new ArrayList<>();
  private boolean joins;

  ClauseQuery(Clause clause, Tables tables, Select select) {
    this.clause = clause;
    this.tables = tables;
    this.select = select;
    this.expressions = new Expressions(clause, select.variables());
  }

  /** The rows that a clause derives, some perhaps more than once. */
  public static String of(Clause clause, Tables tables) throws SQLException {
    ClauseQuery query = new ClauseQuery(clause, tables, new Select("t", Map.of()));
    return query.solve(clause.body(), clause.head().terms(), false);
  }

  /** The rows that a clause derives when one of its atoms reads only the table {@code news}. */
  public static String of(Clause clause, Tables tables, Atom driver, String news)
      throws SQLException {
    ClauseQuery query = new ClauseQuery(clause, tables, new Select("t", Map.of()));
    List<Goal> rest = new ArrayList<>(clause.body());
    rest.remove(new Goal.Lookup(driver));
    query.uses.addAll(Term.variables(Goal.termsOf(clause.body())));
    query.uses.addAll(Term.variables(clause.head().terms()));
    query.scan(driver, news);
    query.joins = true;
    query.addAll(rest);
    return query.select.text(false, query.values(clause.head().terms()));
  }

  /** The values of {@code outputs} in the solutions of a body. */
  String solve(List<Goal> body, List<Term> outputs, boolean distinct) throws SQLException {
    uses.addAll(Term.variables(Goal.termsOf(body)));
    uses.addAll(Term.variables(outputs));
    joins = Goal.positiveAtoms(body).size() > 1;
    addAll(body);
    return select.text(distinct, values(outputs));
  }

  private List<String> values(List<Term> terms) {
    return terms.stream().map(expressions::term).toList();
  }

  private void addAll(List<Goal> goals) throws SQLException {
    for (Goal goal : Schedule.order(goals, select.variables().keySet())) {
      if (goal instanceof Goal.Lookup lookup) {
        lookUp(lookup.atom());
      } else if (goal instanceof Goal.Compare compare) {
        compare(compare);
      } else {
        generate(goal);
      }
    }
  }

  /** Binds the result of a range or an aggregate or, if an equality has done so, tests it. */
  private void generate(Goal goal) throws SQLException {
    Map<String, String> variables = select.variables();
    String result = Term.variables(goal.terms()).get(0);
    String expected = result + " expected";
    if (variables.containsKey(result)) {
      variables.put(expected, variables.remove(result));
    }
    if (goal instanceof Goal.Enumerate range) {
      enumerate(range);
    } else if (goal instanceof Goal.Reduce reduce) {
      new AggregateQuery(clause, tables, reduce).addTo(select);
    }
    if (variables.containsKey(expected)) {
      select.where(variables.get(result) + " = " + variables.remove(expected));
    }
  }

  private void lookUp(Atom atom) throws SQLException {
    Optional<String> table = tables.of(atom.relation());
    if (table.isPresent()) {
      scan(atom, table.get());
    } else if (!atom.negated()) {
      scan(atom, Queries.empty(atom.terms().stream().map(clause::typeOf).toList()));
    }
  }

  /**
   * Joins an atom. Columns that nothing reads are projected away first, so that they do not
   * multiply the rows, and an atom that binds nothing only filters.
   */
  private void scan(Atom atom, String table) throws SQLException {
    String alias = select.newAlias();
    Map<String, String> columns = new LinkedHashMap<>();
    List<String> filters = new ArrayList<>();
    boolean projects = false;
    for (int i = 0; i < atom.terms().size(); i++) {
      Term term = atom.terms().get(i);
      if (isIgnored(term)) {
        projects = true;
      } else if (term instanceof Variable variable) {
        String earlier = columns.putIfAbsent(variable.name(), "c" + i);
        if (earlier != null) {
          filters.add("c" + i + " = " + earlier);
        }
      } else {
        filters.add("c" + i + " = " + expressions.comparand(term));
      }
    }
    boolean binds = !select.variables().keySet().containsAll(columns.keySet());
    boolean keyed = Queries.isKeyed(table) && columns.containsValue("c0");
    boolean distinct = binds && projects && joins && !keyed;
    String source = table;
    if (distinct || !filters.isEmpty()) {
      String kept = distinct ? "DISTINCT " + String.join(", ", columns.values()) : "*";
      String query = "SELECT " + kept + " FROM " + table + Select.clause(" WHERE ", filters);
      source = distinct ? tables.grouped(query, List.of(atom.relation())) : "(" + query + ")";
    }
    List<String> keys = new ArrayList<>();
    for (Map.Entry<String, String> column : columns.entrySet()) {
      String value = alias + "." + column.getValue();
      String known = select.variables().putIfAbsent(column.getKey(), value);
      if (known != null) {
        keys.add(value + " = " + known);
      }
    }
    if (atom.negated() || (!binds && projects)) {
      select.filter(atom.negated(), source, alias, keys);
    } else {
      select.join(source, alias, keys);
    }
  }

  private boolean isIgnored(Term term) {
    return term instanceof Wildcard
        || (term instanceof Variable variable
            && !select.variables().containsKey(variable.name())
            && Collections.frequency(uses, variable.name()) == 1);
  }

  private void compare(Goal.Compare compare) {
    if (Schedule.mayFail(compare)) {
      select.fence();
    }
    Variable binds = compare.binds(select.variables().keySet());
    if (binds == null) {
      select.where(expressions.constraint(compare.constraint()));
      return;
    }
    String value = expressions.term(compare.opposite(binds));
    select.variables().put(binds.name(), value);
    if (value.length() > Expressions.MAX_REPEATED_LENGTH) {
      select.nest();
    }
  }

  /** Without a step a range runs towards its end. With a step of 0 it stops after its start. */
  private void enumerate(Goal.Enumerate range) {
    List<String> bounds = values(range.bounds());
    String start = bounds.get(0);
    String end = bounds.get(1);
    String step = "if(" + start + " <= " + end + ", 1, -1)";
    if (bounds.size() == 3) {
      String stands = bounds.get(2) + " = 0";
      end =
          "if(" + stands + " AND " + start + " <> " + end + ", " + start + " + " + step + ", " + end
              + ")";
      step = "if(" + stands + ", " + step + ", " + bounds.get(2) + ")";
    }
    String numbers = "range(" + start + ", " + end + ", " + step + ")";
    if (Term.variables(range.bounds()).isEmpty()) {
      String alias = select.newAlias();
      select.join(numbers, alias, List.of());
      select.variables().put(range.result().name(), alias + ".range");
    } else {
      select.variables().put(range.result().name(), "unnest(" + numbers + ")");
      select.nest();
    }
  }
}
