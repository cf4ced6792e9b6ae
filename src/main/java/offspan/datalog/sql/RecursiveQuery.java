package offspan.datalog.sql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.Relation;

/**
 * One recursive CTE for a stratum whose clauses each read it once. Such a CTE shows its steps only
 * the rows of the last round, which is all that linear clauses need.
 *
 * <p>Several relations share the CTE: a tag tells their rows apart, and each has a column for every
 * position and type that any of them uses.
 */
public final class RecursiveQuery {
  /** The name under which the steps read the last round. */
  public static final String LAST_ROUND = "last_round";

  private final List<Relation> members;
  private final Map<String, ColumnType> slots = new LinkedHashMap<>();
  private final List<String> seeds = new ArrayList<>();
  private final List<String> steps = new ArrayList<>();

  public RecursiveQuery(List<Relation> members) {
    this.members = members;
    for (Relation member : members) {
      List<ColumnType> types = Queries.stored(member.types());
      for (int i = 0; i < types.size(); i++) {
        slots.put(slot(member, i), types.get(i));
      }
    }
  }

  public void addSeed(Relation member, String table) {
    seeds.add(tagged(member, "SELECT * FROM " + table));
  }

  public void addStep(Relation member, String query) {
    steps.add(tagged(member, query));
  }

  /** Draws one number from a sequence in each round, so that its maximum ends a runaway. */
  public void countRoundsIn(String sequence) {
    steps.add(
        "SELECT * FROM (SELECT * FROM "
            + LAST_ROUND
            + " LIMIT 1) WHERE nextval("
            + DuckDb.literal(sequence)
            + ") < 0");
  }

  /** The query for the rows of all members. */
  public String text() {
    return "WITH RECURSIVE "
        + LAST_ROUND
        + " AS (\n("
        + Queries.unionAll(seeds)
        + ")\nUNION\n("
        + Queries.unionAll(steps)
        + "))\nSELECT * FROM "
        + LAST_ROUND;
  }

  /** A table expression for one member's part of {@code rows}. */
  public String part(Relation member, String rows) {
    if (members.size() == 1) {
      return rows;
    }
    String columns =
        Queries.list(Queries.stored(member.types()).size(), i -> slot(member, i) + " AS c" + i);
    return "(SELECT " + columns + " FROM " + rows + " WHERE tag = " + members.indexOf(member) + ")";
  }

  private String tagged(Relation member, String query) {
    if (members.size() == 1) {
      return query;
    }
    Map<String, String> values = new LinkedHashMap<>();
    slots.forEach((slot, type) -> values.put(slot, "NULL::" + type.sql()));
    for (int i = 0; i < Queries.stored(member.types()).size(); i++) {
      values.put(slot(member, i), "c" + i);
    }
    StringBuilder select = new StringBuilder("SELECT " + members.indexOf(member) + " AS tag");
    values.forEach((slot, value) -> select.append(", ").append(value).append(" AS ").append(slot));
    return select + " FROM (" + query + ")";
  }

  private static String slot(Relation member, int column) {
    return Queries.stored(member.types()).get(column).keyword() + column;
  }
}
