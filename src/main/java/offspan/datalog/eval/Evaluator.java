package offspan.datalog.eval;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import offspan.base.timing.Timings;
import offspan.datalog.Evaluation;
import offspan.datalog.Relation;
import offspan.datalog.check.Clause;
import offspan.datalog.check.Goal;
import offspan.datalog.check.Program;
import offspan.datalog.sql.ClauseQuery;
import offspan.datalog.sql.Queries;
import offspan.datalog.syntax.Literal.Atom;
import offspan.datalog.syntax.SyntaxTree.Action;
import offspan.datalog.syntax.SyntaxTree.Directive;

/**
 * Computes relations on demand. A clause asks for its positive atoms from left to right and gives
 * up at the first that is empty, so that what it would have read next is never computed.
 */
public final class Evaluator {
  private final Program program;
  private final Inputs inputs;
  private final Workspace workspace;
  private final Map<String, Optional<String>> computed = new HashMap<>();
  private final Map<String, Directive> queried = new HashMap<>();
  private final Map<String, List<String>> loaded = new HashMap<>();

  /** One that stays open to questions, which {@link #findInputs} must precede. */
  public Evaluator(Program program, Inputs inputs, Connection db) {
    this.program = program;
    this.inputs = inputs;
    this.workspace = new Workspace(db);
  }

  public static Evaluation evaluate(
      Program program, Inputs inputs, Connection db, Collection<String> wanted)
      throws SQLException {
    Evaluator evaluator = new Evaluator(program, inputs, db);
    try {
      evaluator.findInputs(wanted);
      Map<String, String> results = new HashMap<>();
      for (String relation : wanted) {
        results.put(
            relation,
            evaluator.table(relation).orElse(Queries.empty(program.relation(relation).types())));
      }
      return evaluator.workspace.finish(results);
    } catch (SQLException | RuntimeException | StackOverflowError failure) {
      try {
        evaluator.dropTables();
      } catch (SQLException e) {
        failure.addSuppressed(e);
      }
      throw failure;
    }
  }

  /** Files are read at once, so that a fault in one shows whatever the other facts are. */
  public void findInputs(Collection<String> wanted) throws SQLException {
    Set<String> needed = program.strata().neededBy(wanted);
    needed.removeAll(loaded.keySet());
    for (Directive directive : program.directives()) {
      String name = directive.relation().text();
      if (directive.action() != Action.INPUT || !needed.contains(name)) {
        continue;
      }
      if (inputs.hasQuery(directive)) {
        queried.putIfAbsent(name, directive);
      } else {
        String table = inputs.load(directive, program.relation(name), workspace);
        loaded.computeIfAbsent(name, relation -> new ArrayList<>()).add("SELECT * FROM " + table);
      }
    }
  }

  /** The table of a relation, or none if it is empty. */
  public Optional<String> table(String relation) throws SQLException {
    if (!computed.containsKey(relation)) {
      Timings stage = Timings.stage("rules: " + relation);
      try (stage) {
        compute(program.strata().of(relation));
      } catch (SQLException failure) {
        List<Clause> clauses = program.clausesOf(relation);
        if (!clauses.isEmpty()) {
          Failures.explain(failure, clauses);
        }
        throw failure;
      }
    }
    return Objects.requireNonNull(computed.get(relation));
  }

  /** A table of the rows that a relation has from the input alone, or none if there are none. */
  public Optional<String> given(String relation) throws SQLException {
    return seed(program.relation(relation), List.of());
  }

  /** Whether no atom of a clause rules it out from the start. */
  public boolean mayFire(Clause clause) throws SQLException {
    return mayFire(clause, List.of());
  }

  /** Reads the rows of a query on these tables, as longs and strings. */
  public void scan(String query, Consumer<List<Object>> reader) throws SQLException {
    workspace.scan(query, reader);
  }

  public void dropTables() throws SQLException {
    workspace.finish(Map.of()).close();
  }

  private void compute(List<String> stratum) throws SQLException {
    Map<String, String> tables = new LinkedHashMap<>();
    List<Clause> recursive = new ArrayList<>();
    for (String relation : stratum) {
      List<Clause> base = new ArrayList<>();
      for (Clause clause : program.clausesOf(relation)) {
        (Fixpoint.recursiveAtoms(clause, stratum).isEmpty() ? base : recursive).add(clause);
      }
      seed(program.relation(relation), base).ifPresent(table -> tables.put(relation, table));
    }
    List<Clause> live = liveClauses(recursive, stratum, tables.keySet());
    if (!live.isEmpty()) {
      new Fixpoint(
              stratum.stream().map(program::relation).toList(),
              live,
              tables,
              this::table,
              workspace)
          .grow();
    }
    for (String relation : stratum) {
      computed.put(relation, Optional.ofNullable(tables.get(relation)));
    }
  }

  /** Stores a relation's input and what its clauses without recursion derive, in one statement. */
  private Optional<String> seed(Relation relation, List<Clause> clauses) throws SQLException {
    List<String> queries = new ArrayList<>(loaded.getOrDefault(relation.name(), List.of()));
    List<Clause> facts = new ArrayList<>();
    for (Clause clause : clauses) {
      if (Queries.isFact(clause)) {
        facts.add(clause);
      } else if (mayFire(clause)) {
        queries.add(ClauseQuery.of(clause, this::table));
      }
    }
    if (!facts.isEmpty()) {
      queries.add(Queries.facts(facts, relation.types()));
    }
    Directive input = queried.get(relation.name());
    if (input != null) {
      String query = inputs.query(input, relation, workspace.db());
      if (queries.isEmpty() && inputs.isReadInPlace(relation.name())) {
        String table = Queries.inPlace(query);
        return workspace.hasRows(table) ? Optional.of(table) : Optional.empty();
      }
      if (queries.isEmpty()) {
        return workspace.store(relation.name(), query).ifFilled();
      }
      queries.add(query);
    }
    return queries.isEmpty()
        ? Optional.empty()
        : workspace.store(relation.name(), Queries.union(queries)).ifFilled();
  }

  /** The recursive clauses that can derive something, starting from the seeded relations. */
  private List<Clause> liveClauses(List<Clause> recursive, List<String> stratum, Set<String> seeded)
      throws SQLException {
    Set<String> reached = new HashSet<>(seeded);
    List<Clause> live = new ArrayList<>();
    List<Clause> waiting = recursive;
    int before = 0;
    while (reached.size() > before) {
      before = reached.size();
      List<Clause> unreached = new ArrayList<>();
      for (Clause clause : waiting) {
        if (!Fixpoint.recursiveAtoms(clause, stratum).stream()
            .allMatch(atom -> reached.contains(atom.relation()))) {
          unreached.add(clause);
        } else if (mayFire(clause, stratum)) {
          live.add(clause);
          reached.add(clause.head().relation());
        }
      }
      waiting = unreached;
    }
    return live;
  }

  private boolean mayFire(Clause clause, List<String> stratum) throws SQLException {
    List<Atom> atoms = Goal.positiveAtoms(clause.body());
    for (Atom atom : atoms) {
      if (!stratum.contains(atom.relation())) {
        Optional<String> table = table(atom.relation());
        boolean gate = atoms.size() > 1 && atom.equals(atoms.get(0));
        if (table.isEmpty() || (gate && !matchesConstants(atom, table.get()))) {
          return false;
        }
      }
    }
    // There is no least or greatest of nothing.
    for (Goal goal : clause.body()) {
      if (goal instanceof Goal.Reduce reduce && reduce.aggregator().picks()) {
        for (Atom atom : Goal.positiveAtoms(reduce.body())) {
          if (table(atom.relation()).isEmpty()) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private boolean matchesConstants(Atom atom, String table) throws SQLException {
    Optional<String> matching = Queries.matchingConstants(atom, table);
    return matching.isEmpty() || workspace.hasRows(matching.get());
  }
}
