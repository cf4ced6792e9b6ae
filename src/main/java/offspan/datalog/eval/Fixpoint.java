package offspan.datalog.eval;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import offspan.base.OffspanException;
import offspan.datalog.ColumnType;
import offspan.datalog.Evaluation;
import offspan.datalog.Relation;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.sql.ClauseQuery;
import offspan.datalog.sql.Queries;
import offspan.datalog.sql.RecursiveQuery;
import offspan.datalog.sql.Tables;
import offspan.datalog.syntax.Literal.Atom;

/** Applies the recursive clauses of a stratum until they derive nothing new. */
final class Fixpoint {
  /** The rounds allowed in a CTE, beyond one for each row that the evaluation has stored. */
  private static final long QUICK_ROUNDS = 2_000_000;

  /** The same where each round costs statements, or may lengthen symbols. */
  private static final long SLOW_ROUNDS = 20_000;

  /** How often the semi-naive loop lets a CTE run ahead with the linear clauses. */
  private static final int ROUNDS_PER_LEAP = 8;

  private final Map<String, Relation> members = new LinkedHashMap<>();
  private final List<Clause> clauses;
  private final List<Clause> linear;
  private final Map<String, String> tables;
  private final Tables known;
  private final Workspace workspace;

  /** A fixpoint that starts from {@code tables}, which has the members that have rows. */
  Fixpoint(
      List<Relation> stratum,
      List<Clause> clauses,
      Map<String, String> tables,
      Tables lower,
      Workspace workspace) {
    stratum.forEach(member -> members.put(member.name(), member));
    this.clauses = clauses;
    this.linear =
        clauses.stream()
            .filter(clause -> recursiveAtoms(clause, members.keySet()).size() == 1)
            .toList();
    this.tables = tables;
    this.known = new RoundTables(members.keySet(), tables, lower, workspace);
    this.workspace = workspace;
  }

  static List<Atom> recursiveAtoms(Clause clause, Collection<String> stratum) {
    List<Atom> atoms = Goal.positiveAtoms(clause.body());
    atoms.removeIf(atom -> !stratum.contains(atom.relation()));
    return atoms;
  }

  /** Updates the tables of the members until they hold the fixpoint. */
  void grow() throws SQLException {
    if (linear.size() < clauses.size()) {
      growSemiNaively();
      return;
    }
    String all = close(tables);
    for (Relation member : members.values()) {
      if (members.size() == 1) {
        tables.put(member.name(), all);
      } else {
        Table own = workspace.store(member.name(), "FROM " + layout().part(member, all));
        own.ifFilled().ifPresent(table -> tables.put(member.name(), table));
      }
    }
  }

  private RecursiveQuery layout() {
    return new RecursiveQuery(List.copyOf(members.values()));
  }

  /** Stores all that follows from the seeds by the linear clauses, in one table. */
  private String close(Map<String, String> seeds) throws SQLException {
    RecursiveQuery query = layout();
    seeds.forEach((name, table) -> query.addSeed(member(name), table));
    for (Clause clause : linear) {
      Atom driver = recursiveAtoms(clause, members.keySet()).get(0);
      String news = query.part(member(driver.relation()), RecursiveQuery.LAST_ROUND);
      query.addStep(member(clause.head().relation()), ClauseQuery.of(clause, known, driver, news));
    }
    String name = linear.get(0).head().relation();
    return (mayRunAway() ? storeWithinLimit(name, query) : workspace.store(name, query.text()))
        .name();
  }

  private Table storeWithinLimit(String name, RecursiveQuery query) throws SQLException {
    long limit =
        workspace.rowsStored() + (computes(ColumnType.SYMBOL) ? SLOW_ROUNDS : QUICK_ROUNDS);
    String rounds = Evaluation.freshTableName("rounds");
    query.countRoundsIn(rounds);
    workspace.execute("CREATE TEMP SEQUENCE " + rounds + " MAXVALUE " + limit);
    try {
      return workspace.store(name, query.text());
    } catch (SQLException failure) {
      if (String.valueOf(failure.getMessage()).contains("maximum value of sequence")) {
        throw runaway(limit);
      }
      throw failure;
    } finally {
      workspace.execute("DROP SEQUENCE " + rounds);
    }
  }

  /** In each round, every clause is joined once for each of its atoms that has new rows. */
  private void growSemiNaively() throws SQLException {
    long limit = mayRunAway() ? workspace.rowsStored() + SLOW_ROUNDS : Long.MAX_VALUE;

    Map<String, String> news = new HashMap<>(tables);
    for (long round = 1; !news.isEmpty(); round++) {
      if (round == limit) {
        throw runaway(limit);
      }
      Map<String, List<String>> steps = steps(news);
      List<String> temporary = new ArrayList<>(news.values());
      if (round % ROUNDS_PER_LEAP == 0 && !linear.isEmpty()) {
        String ahead = close(news);
        temporary.add(ahead);
        for (Relation member : members.values()) {
          steps
              .computeIfAbsent(member.name(), name -> new ArrayList<>())
              .add("FROM " + layout().part(member, ahead));
        }
      }
      Map<String, String> newer = storeNews(steps);
      for (String spent : temporary) {
        if (!tables.containsValue(spent)) {
          workspace.drop(spent);
        }
      }
      for (Map.Entry<String, String> found : newer.entrySet()) {
        String table = tables.putIfAbsent(found.getKey(), found.getValue());
        if (table != null) {
          workspace.execute("INSERT INTO " + table + " FROM " + found.getValue());
        }
      }
      news = newer;
    }
  }

  /** Stores the rows of one round that {@code tables} lack, for each member that has any. */
  private Map<String, String> storeNews(Map<String, List<String>> steps) throws SQLException {
    Map<String, String> news = new HashMap<>();
    for (Map.Entry<String, List<String>> step : steps.entrySet()) {
      String name = step.getKey();
      String table = tables.get(name);
      String query =
          table == null
              ? Queries.union(step.getValue())
              : Queries.unionExcept(step.getValue(), table, member(name).types());
      Table found = workspace.store(name, query);
      if (found.rows() == 0) {
        workspace.drop(found.name());
      } else {
        news.put(name, found.name());
      }
    }
    return news;
  }

  /** The queries of one round, by the relation that they add to. */
  private Map<String, List<String>> steps(Map<String, String> news) throws SQLException {
    Map<String, List<String>> steps = new LinkedHashMap<>();
    for (Clause clause : clauses) {
      List<Atom> atoms = recursiveAtoms(clause, members.keySet());
      boolean filled = true;
      for (Atom atom : atoms) {
        filled &= known.of(atom.relation()).isPresent();
      }
      for (Atom driver : atoms) {
        String table = news.get(driver.relation());
        if (filled && table != null) {
          String step = ClauseQuery.of(clause, known, driver, table);
          steps.computeIfAbsent(clause.head().relation(), name -> new ArrayList<>()).add(step);
        }
      }
    }
    return steps;
  }

  /** A recursion that only passes values along must end. */
  private boolean mayRunAway() {
    return computes(ColumnType.NUMBER) || computes(ColumnType.SYMBOL);
  }

  private boolean computes(ColumnType type) {
    return clauses.stream().anyMatch(clause -> clause.computes(type));
  }

  private OffspanException runaway(long limit) {
    Atom head =
        clauses.stream()
            .filter(
                clause -> clause.computes(ColumnType.NUMBER) || clause.computes(ColumnType.SYMBOL))
            .findFirst()
            .orElseThrow()
            .head();
    return head.at()
        .error(
            head.relation()
                + " is still growing after "
                + limit
                + " rounds; bound the recursion or, if it does end, use --engine souffle");
  }

  private Relation member(String name) {
    return Objects.requireNonNull(members.get(name));
  }
}
