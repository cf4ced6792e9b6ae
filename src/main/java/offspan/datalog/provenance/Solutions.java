package offspan.datalog.provenance;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.eval.Evaluator;
import offspan.datalog.sql.ClauseQuery;
import offspan.datalog.syntax.Literal.Constraint;
import offspan.datalog.syntax.Literal.Operator;
import offspan.datalog.syntax.Term;

/** Finds the values with which a clause's conditions hold in the relations that were computed. */
final class Solutions {
  /** The least row, so that an answer is the same every time. */
  private static final String FIRST = " ORDER BY ALL LIMIT 1";

  private final Evaluator evaluator;

  Solutions(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** Equalities that make a clause's head fit a pattern; none if its constants differ. */
  static Optional<List<Goal>> fitting(Clause clause, Fact pattern) {
    List<Goal> equalities = new ArrayList<>();
    for (int i = 0; i < pattern.values().size(); i++) {
      Term term = clause.head().terms().get(i);
      Object written = Fact.valueOf(term, Map.of());
      Object wanted = pattern.values().get(i);
      if (wanted != Fact.Any.VALUE && written == Fact.Any.VALUE) {
        Term constant =
            wanted instanceof Long number
                ? new Term.Numeral(number, term.at())
                : new Term.Text((String) wanted, term.at());
        equalities.add(new Goal.Compare(new Constraint(Operator.EQUAL, term, constant)));
      } else if (wanted != Fact.Any.VALUE && !wanted.equals(written)) {
        return Optional.empty();
      }
    }
    return Optional.of(equalities);
  }

  /** A fact that fits a pattern. */
  Optional<Fact> find(Fact pattern) throws SQLException {
    return find(pattern, evaluator.table(pattern.relation()));
  }

  /** A fact of the input that fits a pattern. */
  Optional<Fact> findGiven(Fact pattern) throws SQLException {
    return find(pattern, evaluator.given(pattern.relation()));
  }

  private Optional<Fact> find(Fact pattern, Optional<String> table) throws SQLException {
    List<Fact> found = new ArrayList<>();
    scan(pattern, table, FIRST, found::add);
    return found.stream().findFirst();
  }

  void forEachGiven(Fact pattern, Consumer<Fact> reader) throws SQLException {
    scan(pattern, evaluator.given(pattern.relation()), "", reader);
  }

  private void scan(Fact pattern, Optional<String> table, String limit, Consumer<Fact> reader)
      throws SQLException {
    if (table.isEmpty()) {
      return;
    }
    int arity = pattern.values().size();
    StringJoiner filters = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    for (int i = 0; i < arity; i++) {
      Object value = pattern.values().get(i);
      if (value != Fact.Any.VALUE) {
        filters.add("c" + i + " = " + (value instanceof String t ? DuckDb.literal(t) : value));
      }
    }
    evaluator.scan(
        "FROM " + table.get() + filters + limit,
        row -> reader.accept(new Fact(pattern.relation(), row.subList(0, arity))));
  }

  boolean mayFire(Clause clause) throws SQLException {
    return evaluator.mayFire(clause);
  }

  /** One value for each variable of some goals of a clause, if they can all hold. */
  Optional<Map<String, Object>> first(Clause clause, List<Goal> goals) throws SQLException {
    List<Term> variables =
        Term.parts(Goal.termsOf(goals)).stream().filter(Term.Variable.class::isInstance).toList();
    List<Map<String, Object>> found = new ArrayList<>();
    evaluator.scan(query(clause, goals, variables) + FIRST, row -> found.add(bind(variables, row)));
    return found.stream().findFirst();
  }

  /** The values of {@code outputs} in every solution. */
  void forEach(Clause clause, List<Goal> goals, List<Term> outputs, Consumer<List<Object>> reader)
      throws SQLException {
    evaluator.scan(query(clause, goals, outputs) + " ORDER BY ALL", reader);
  }

  private String query(Clause clause, List<Goal> goals, List<Term> outputs) throws SQLException {
    Clause projected = new Clause(clause.head().with(outputs), goals, clause.variables());
    return "FROM (" + ClauseQuery.of(projected, evaluator::table) + ")";
  }

  static Map<String, Object> bind(List<Term> terms, List<Object> values) {
    Map<String, Object> bindings = new HashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i) instanceof Term.Variable variable) {
        bindings.put(variable.name(), values.get(i));
      }
    }
    return bindings;
  }
}
