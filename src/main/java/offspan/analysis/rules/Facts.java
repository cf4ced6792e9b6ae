package offspan.analysis.rules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import offspan.OffspanException;
import offspan.Resources;
import offspan.WholeFile;
import offspan.datalog.FactFiles;
import offspan.store.Database;
import offspan.store.DatabaseFailure;

/** The rules' input relations: one query each, in {@code schemas/facts/}. */
public final class Facts {
  private static final Map<String, String> QUERIES = read();

  private Facts() {}

  /** Writes each relation as a Soufflé {@code .facts} file. The database has been analysed. */
  public static void export(Database database, Path folder) {
    cover(database, Scope.WHOLE_TRACE);
    database.execute("INSERT INTO candidates FROM judged");
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw OffspanException.io("create the folder", folder, e);
    }
    QUERIES.forEach(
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

  /** Restricts the facts to a scope. */
  static void cover(Database database, Scope scope) {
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
