package offspan.datalog.eval;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import offspan.base.Resources;
import offspan.base.io.TextInput;
import offspan.datalog.ColumnType;
import offspan.datalog.Relation;
import offspan.datalog.io.FactReader;
import offspan.datalog.io.TextFormat;
import offspan.datalog.sql.Queries;
import offspan.datalog.syntax.SyntaxTree.Directive;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** Finds the rows of the input relations: in the caller's queries, or in files. */
public final class Inputs {
  private static final Pattern INTEGER =
      Pattern.compile("U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)");

  private final Map<String, String> queries;
  private final @Nullable Path factFolder;

  private Inputs(Map<String, String> queries, @Nullable Path factFolder) {
    this.queries = queries;
    this.factFolder = factFolder;
  }

  /** A query for each input, except for those that name their file. */
  public static Inputs ofQueries(Map<String, String> queries) {
    return new Inputs(queries, null);
  }

  /** A file for each input. */
  public static Inputs ofFolder(Path factFolder) {
    return new Inputs(Map.of(), factFolder);
  }

  /** Whether the rows come from a query, and so are distinct already. */
  boolean hasQuery(Directive input) {
    String query = queries.get(input.relation().text());
    return query != null
        && !(query.startsWith("-- optional") && input.parameters().containsKey("filename"));
  }

  /** Whether the caller says that its query is cheap, and has the first column for a key. */
  boolean isReadInPlace(String relation) {
    return queries.getOrDefault(relation, "").startsWith("-- keyed");
  }

  /** The caller's query for a relation, once its columns are known to fit the declaration. */
  String query(Directive input, Relation relation, Connection db) throws SQLException {
    String query = Objects.requireNonNull(queries.get(relation.name()));
    List<ColumnType> declared = relation.types();
    // To ask costs as much as to run a small query, and a test holds the built-in ones to theirs.
    if (input.relation().at().file().startsWith(Resources.path("rules"))) {
      return Queries.typed(query, declared);
    }
    List<String> given = new ArrayList<>();
    try (PreparedStatement statement = db.prepareStatement(query)) {
      ResultSetMetaData columns = statement.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        given.add(keyword(columns.getColumnTypeName(i)));
      }
    }
    List<String> expected = declared.stream().map(ColumnType::keyword).toList();
    if (!declared.isEmpty() && !given.equals(expected)) {
      throw input
          .relation()
          .at()
          .error(
              "the input "
                  + relation.name()
                  + " has the columns ("
                  + String.join(", ", given)
                  + "), but is declared with ("
                  + String.join(", ", expected)
                  + ")");
    }
    return Queries.typed(query, declared);
  }

  private static String keyword(String sqlType) {
    if (INTEGER.matcher(sqlType).matches()) {
      return ColumnType.NUMBER.keyword();
    }
    return sqlType.equals("VARCHAR") || sqlType.startsWith("ENUM")
        ? ColumnType.SYMBOL.keyword()
        : sqlType;
  }

  /** Loads the file of an input into a table, duplicates included, and returns its name. */
  String load(Directive input, Relation relation, Workspace workspace) throws SQLException {
    if (factFolder == null && !input.parameters().containsKey("filename")) {
      String known =
          queries.isEmpty()
              ? ""
              : ", or use one of " + String.join(", ", new TreeSet<>(queries.keySet()));
      throw input
          .relation()
          .at()
          .error(
              "there are no facts for the input "
                  + relation.name()
                  + "; give it a filename"
                  + known);
    }
    TextFormat format = new TextFormat(input);
    Path file = format.file(factFolder == null ? Path.of("") : factFolder);
    String table =
        workspace.store(relation.name(), "FROM " + Queries.empty(relation.types())).name();
    DuckDBConnection db = workspace.db().unwrap(DuckDBConnection.class);
    try (TextInput text = TextInput.open(file);
        DuckDBAppender rows = db.createAppender("temp", "main", table)) {
      new FactReader(text, format, relation.types()).copyTo(rows);
    }
    return table;
  }
}
