package offspan.analysis.rules;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import offspan.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.Engine;
import offspan.datalog.Evaluation;
import offspan.datalog.Relation;
import offspan.store.Database;
import offspan.store.DatabaseFailure;

/** Makes tables of the relations that a user's rules declare as {@code .output}. */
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
   * Fills a table for each in the schema {@code rules}, from the facts of the whole trace. The
   * database has been analysed, keeping the candidates.
   */
  public static void store(Database database, Engine engine, List<Relation> relations) {
    Map<String, List<ColumnType>> wanted = new LinkedHashMap<>();
    relations.forEach(relation -> wanted.put(relation.name(), relation.types()));
    Facts.coverTables(database);
    database.execute(
        "INSERT INTO candidates FROM judged; CREATE SCHEMA rules; SET search_path = 'main,rules'");
    try (Evaluation evaluation = engine.evaluate(database.connection(), Facts.queries(), wanted)) {
      for (Relation relation : relations) {
        StringJoiner columns = new StringJoiner(", ").setEmptyValue("true AS holds");
        for (int index = 0; index < relation.columns().size(); index++) {
          columns.add(
              "c" + index + " AS " + DuckDb.identifier(relation.columns().get(index).name()));
        }
        database.execute(
            "CREATE TABLE rules.%s AS SELECT %s FROM %s ORDER BY ALL"
                .formatted(
                    DuckDb.identifier(relation.name()),
                    columns,
                    evaluation.table(relation.name())));
      }
    } catch (SQLException e) {
      throw new DatabaseFailure(e);
    }
    database.execute("TRUNCATE candidates");
  }
}
