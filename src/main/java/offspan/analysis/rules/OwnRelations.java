package offspan.analysis.rules;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.Engine;
import offspan.datalog.Relation;
import offspan.store.Database;

/**
 * Makes tables of relations, first of all of those that a user's rules declare as {@code .output}.
 */
public final class OwnRelations {
  private OwnRelations() {}

  /** Those among some relations. */
  public static List<Relation> among(List<Relation> relations) {
    Set<String> ours =
        Arrays.stream(Answer.values())
            .filter(answer -> !Answer.OPTIONAL.contains(answer))
            .map(Answer::relation)
            .collect(Collectors.toSet());
    return relations.stream().filter(each -> each.output() && !ours.contains(each.name())).toList();
  }

  /**
   * Fills a table for each of any relations in the schema {@code rules}, from the facts of the
   * whole trace. The database has been analysed, keeping the candidates, and made ready for
   * queries.
   */
  public static void store(Database database, Engine engine, List<Relation> relations) {
    Map<String, List<ColumnType>> wanted = new LinkedHashMap<>();
    relations.forEach(relation -> wanted.put(relation.name(), relation.types()));
    Facts.coverTables(database);
    WholeTrace.onCoveredFacts(
        database,
        engine,
        wanted,
        results ->
            relations.forEach(each -> database.execute(copy(each, results.table(each.name())))));
  }

  private static String copy(Relation relation, String table) {
    StringJoiner columns = new StringJoiner(", ").setEmptyValue("true AS holds");
    for (int index = 0; index < relation.columns().size(); index++) {
      columns.add("c" + index + " AS " + DuckDb.identifier(relation.columns().get(index).name()));
    }
    return "CREATE TABLE rules.%s AS SELECT %s FROM %s ORDER BY ALL"
        .formatted(DuckDb.identifier(relation.name()), columns, table);
  }
}
