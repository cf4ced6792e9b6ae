package offspan.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.base.text.Terminal;
import offspan.datalog.Relation;
import offspan.report.rows.RowsFormat;
import offspan.store.Catalog;
import offspan.store.Database;
import org.jspecify.annotations.Nullable;

/** Runs a user's statements and dot commands on one database. */
final class SqlSession {
  static final List<String> COMMANDS =
      List.of(".tables", ".relations", ".schema", ".format", ".help", ".quit");

  private static final String HELP =
      """
      End a statement with a semicolon. Tab completes names, and Ctrl-R searches the history.
      .tables                   List the tables, views and macros.
      .relations                List the relations of the rules, which are tables too.
      .schema [NAME]...         Describe their columns.
      .format table|csv|json    Choose the form of results.
      .quit                     Leave, as Ctrl-D does.
      concurrent(A, B) asks the rules whether two segments are concurrent.
      """;

  private static final Map<String, String> OF_A_JOB =
      new TreeMap<>(
          Map.of(
              "rank",
              "The MPI rank, or null.",
              "process",
              "The process. All other numbers mean something only within one."));

  private final Database database;
  private final SortedMap<String, Catalog.Entry> catalog = Catalog.entries();
  private final Set<String> builtIn = Set.copyOf(catalog.keySet());
  private final RelationTables relations;
  private final PrintWriter out;
  private RowsFormat format;
  private volatile @Nullable Statement running;

  SqlSession(
      Database database,
      List<Relation> own,
      RelationTables relations,
      RowsFormat format,
      PrintWriter out) {
    this.relations = relations;
    this.database = database;
    this.format = format;
    this.out = out;
    if (database.columnTypes("meta").containsKey("process")) {
      catalog.values().stream()
          .filter(entry -> !entry.columns().isEmpty())
          .forEach(entry -> entry.columns().putAll(OF_A_JOB));
    }
    own.stream().map(this::entryOf).forEach(entry -> catalog.put(entry.name(), entry));
  }

  /** Runs all that a text holds, up to the first failure. Returns false if it asks to quit. */
  boolean run(String text) throws IOException {
    try {
      for (String part : SqlScript.of(text).parts()) {
        if (!part.startsWith(".")) {
          execute(part);
        } else if (!obey(List.of(part.replaceFirst("\\s*;$", "").split("\\s+", -1)))) {
          return false;
        }
      }
      return true;
    } finally {
      out.flush();
    }
  }

  /** Stops the statement that another thread is running, if there is one. */
  void cancel() {
    Statement statement = running;
    running = null;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException ignored) {
      // It has ended meanwhile.
    }
  }

  /** What people are meant to query. */
  List<Catalog.Entry> entries() {
    return catalog.values().stream().filter(Catalog.Entry::stable).toList();
  }

  private void execute(String query) throws IOException {
    boolean done = false;
    while (!done) {
      done = attempt(query);
    }
  }

  /** Returns false if the statement lacked a relation, which is there now. */
  private boolean attempt(String query) throws IOException {
    try (Statement statement = database.connection().createStatement()) {
      running = statement;
      if (statement.execute(query)) {
        try (ResultSet rows = statement.getResultSet()) {
          format.write(rows, out);
        }
      }
    } catch (SQLException e) {
      boolean cancelled = running == null;
      SQLException reason = cancelled ? e : DuckDb.reason(database.connection(), query, e);
      if (!cancelled && relations.supply(reason)) {
        return false;
      }
      throw new OffspanException(
          cancelled ? "the query was cancelled" : "the query failed: " + reason.getMessage(),
          reason);
    } finally {
      running = null;
    }
    out.flush();
    relations.warnOfLimits(query);
    return true;
  }

  private boolean obey(List<String> words) {
    List<String> arguments = words.subList(1, words.size());
    switch (words.get(0)) {
      case ".quit", ".exit" -> {
        return false;
      }
      case ".help" -> out.print(HELP);
      case ".tables" ->
          entries().forEach(entry -> print("%-14s %s", entry.name(), entry.comment()));
      case ".relations" ->
          relations.known().all().stream()
              .map(this::entryOf)
              .sorted(Comparator.comparing(Catalog.Entry::name))
              .forEach(entry -> print("%-22s %s", entry.name(), entry.comment()));
      case ".schema" ->
          (arguments.isEmpty() ? entries() : arguments.stream().map(this::entry).toList())
              .forEach(this::describe);
      case ".format" -> format = formatNamed(String.join(" ", arguments));
      default -> throw new OffspanException(words.get(0) + ": no such command; try .help");
    }
    return true;
  }

  private Catalog.Entry entry(String name) {
    Catalog.Entry entry = catalog.getOrDefault(name, catalog.get(name.toLowerCase(Locale.ROOT)));
    if (entry != null) {
      return entry;
    }
    String advice =
        ": not among Offspan's tables; try .tables or .relations, or DESCRIBE for one of your own";
    return relations
        .known()
        .named(name.replaceFirst("^rules\\.", ""))
        .map(
            relation ->
                entryOf(
                    relation,
                    relations.limit(relation).map(limit -> " It " + limit + ".").orElse("")))
        .orElseThrow(() -> new OffspanException(name + advice));
  }

  private Catalog.Entry entryOf(Relation relation) {
    return entryOf(relation, "");
  }

  /** A relation that shares its name with one of Offspan's tables goes by its full name. */
  private Catalog.Entry entryOf(Relation relation, String remark) {
    Map<String, String> columns = new LinkedHashMap<>();
    relation.columns().forEach(column -> columns.put(column.name(), column.declaredType()));
    String name = (builtIn.contains(relation.name()) ? "rules." : "") + relation.name();
    return new Catalog.Entry(name, relation.doc() + remark, columns);
  }

  private void describe(Catalog.Entry entry) {
    Map<String, String> types = database.columnTypes(entry.name());
    print("%s: %s", entry.name(), entry.comment());
    entry
        .columns()
        .forEach(
            (column, comment) ->
                print("  %-17s %-9s %s", column, types.getOrDefault(column, ""), comment));
    out.println();
  }

  private static RowsFormat formatNamed(String name) {
    return Arrays.stream(RowsFormat.values())
        .filter(each -> each.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new OffspanException(".format takes table, csv or json"));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be a dependency.
  private void print(String layout, Object... values) {
    out.println(Terminal.printable(String.format(Locale.ROOT, layout, values)));
  }
}
