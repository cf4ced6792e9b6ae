package offspan.analysis.rules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.Resources;
import offspan.base.io.WholeFile;
import offspan.base.timing.Timings;
import offspan.datalog.FactFiles;
import offspan.store.Database;
import offspan.store.DatabaseFailure;

/** The rules' input relations: one query each, in {@code schemas/facts/}. */
public final class Facts {
  private static final Map<String, String> QUERIES = read();

  private static final String VIEWS =
      "CREATE OR REPLACE VIEW scope AS FROM %s; CREATE OR REPLACE VIEW scope_tasks AS FROM %s";

  private Facts() {}

  /** The inputs that only {@code accesses.dl} and {@code findings.dl} declare. */
  public static Set<String> optional() {
    return QUERIES.keySet().stream()
        .filter(relation -> QUERIES.getOrDefault(relation, "").startsWith("-- optional"))
        .collect(Collectors.toSet());
  }

  /**
   * Writes each relation as a Soufflé {@code .facts} file, but of the optional ones only those that
   * the rules {@code read}. The database has been analysed.
   */
  public static void export(Database database, Set<String> read, Path folder) {
    Map<String, String> queries = new TreeMap<>(QUERIES);
    optional().stream().filter(relation -> !read.contains(relation)).forEach(queries::remove);
    cover(database, Scope.WHOLE_TRACE, false);
    database.execute("INSERT INTO candidates FROM judged");
    // The facts may be given to any rules.
    queries.put("edited", "FROM edited UNION SELECT 'precedes'");
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw OffspanException.io("create the folder", folder, e);
    }
    queries.forEach(
        (relation, query) ->
            WholeFile.write(
                folder.resolve(relation + ".facts"),
                draft -> {
                  try {
                    FactFiles.write(database.connection(), query, draft);
                  } catch (SQLException e) {
                    throw new DatabaseFailure(e);
                  }
                }));
  }

  static Map<String, String> queries() {
    return QUERIES;
  }

  /**
   * Restricts the facts to a scope. DuckDB has no statistics of a spool, and without them may join
   * two relations on a column such as the thread. So only joins on keys should go without {@code
   * loading}.
   */
  static void cover(Database database, Scope scope, boolean loading) {
    bound(database, scope);
    String sql = "DROP TABLE IF EXISTS loaded_steps; DROP TABLE IF EXISTS loaded_tasks;";
    if (!loading) {
      database.execute(sql + VIEWS.formatted("spooled_steps", "spooled_tasks"));
    } else {
      String load =
          "CREATE TABLE loaded_steps AS FROM spooled_steps; CREATE TABLE loaded_tasks AS FROM spooled_tasks;";
      Timings.time(
          "load",
          () -> database.execute(sql + load + VIEWS.formatted("loaded_steps", "loaded_tasks")));
    }
  }

  /** Gives them the whole trace, in a database that has been made ready for queries. */
  static void coverTables(Database database) {
    cover(database, Scope.WHOLE_TRACE, false);
    database.execute(VIEWS.formatted("steps", "task_rows"));
  }

  /** The queries, of which those for some relations are to be stored, and so to have statistics. */
  static Map<String, String> queriesStoring(Set<String> relations) {
    Map<String, String> queries = new TreeMap<>(QUERIES);
    relations.forEach(
        name -> queries.computeIfPresent(name, (unused, query) -> query.replace("-- keyed", "")));
    return queries;
  }

  static void bound(Database database, Scope scope) {
    database.execute(
        "SET VARIABLE first_event = "
            + scope.first()
            + "; SET VARIABLE last_event = "
            + scope.last());
  }

  private static Map<String, String> read() {
    Map<String, String> queries = new TreeMap<>();
    try (Stream<Path> files = Files.list(Resources.path("schemas/facts"))) {
      for (Path file : files.toList()) {
        queries.put(file.getFileName().toString().replace(".sql", ""), Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return queries;
  }
}
