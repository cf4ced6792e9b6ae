package offspan.store;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import offspan.base.Resources;
import offspan.base.duckdb.DuckDb;
import offspan.base.io.WholeFile;

/**
 * A database file of several processes. Each has a schema like the {@code main} of a file of one.
 * Here {@code main} lists them, and has views of them all, with the rank and the process in front.
 */
public final class JobFile {
  public static final String MAIN = "main";

  /** One process, by its number in the file. */
  public record Member(String schema, OptionalInt rank) {
    public static Member numbered(int number, OptionalInt rank) {
      return new Member("process_" + number, rank);
    }

    private String tag() {
      return (rank.isPresent() ? Integer.toString(rank.getAsInt()) : "NULL")
          + "::INTEGER AS rank, "
          + schema.replaceAll("\\D", "")
          + " AS process";
    }
  }

  private static final Pattern MACRO =
      Pattern.compile("(?s)CREATE MACRO (\\w+)(\\(.*?\\)) AS TABLE(.*?);\\s*COMMENT");

  private JobFile() {}

  /** Writes each member's database, which is opened when its turn comes and then closed. */
  public static void write(Path file, List<Member> members, IntFunction<Database> open) {
    WholeFile.write(
        file,
        draft -> {
          for (int index = 0; index < members.size(); index++) {
            try (Database database = open.apply(index)) {
              DatabaseFile.write(database, draft, members.get(index).schema());
            }
          }
          try (Database database = Database.empty()) {
            String rows =
                members.stream()
                    .map(member -> "SELECT " + member.tag())
                    .collect(Collectors.joining(" UNION ALL "));
            DatabaseFile.writing(
                database,
                draft,
                "CREATE TABLE processes AS "
                    + rows
                    + ";"
                    + Resources.text("schemas/job.sql")
                    + unions(members));
          }
        });
  }

  /** The processes of any database file. That of a single one lies in {@code main}. */
  public static List<Member> members(Path file) {
    try (Database database = Database.empty()) {
      return DatabaseFile.reading(database, file, () -> members(database));
    }
  }

  /** Opens all processes of a file under our own views. */
  public static Database open(Path file) {
    return Database.filled(
        database ->
            DatabaseFile.reading(
                database,
                file,
                () -> {
                  List<Member> members = members(database);
                  for (Member member : members) {
                    database.execute(
                        "CREATE SCHEMA %1$s; USE memory.%1$s".formatted(member.schema()));
                    DatabaseFile.adopt(database, file, member.schema());
                    database.execute(Schema.views() + "USE memory.main");
                  }
                  database.execute(unions(members));
                  return members;
                }));
  }

  private static List<Member> members(Database database) {
    if (!"rank INTEGER, process INTEGER"
        .equals(DatabaseFile.plainTables(database, MAIN).get("processes"))) {
      return List.of(new Member(MAIN, OptionalInt.empty()));
    }
    List<Member> members =
        database.query(
            "SELECT DISTINCT abs(process::BIGINT)::INTEGER, rank FROM stored.main.processes ORDER BY ALL",
            row ->
                Member.numbered(
                    row.getInt(1),
                    row.getObject(2) == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(row.getInt(2))));
    return members.isEmpty() ? List.of(new Member(MAIN, OptionalInt.empty())) : members;
  }

  private static String unions(List<Member> members) {
    StringBuilder sql = new StringBuilder();
    Map<String, Catalog.Entry> entries = Catalog.entries();
    for (Catalog.Entry entry : entries.values()) {
      if (entry.stable() && !entry.columns().isEmpty()) {
        String name = entry.name();
        sql.append(
            "CREATE VIEW %s AS %s;"
                .formatted(name, union(members, member -> member.schema() + "." + name)));
        sql.append("COMMENT ON VIEW %s IS %s;".formatted(name, DuckDb.literal(entry.comment())));
      }
    }
    return sql + macros(members, entries);
  }

  /**
   * A macro looks its tables up where it is called, so each process gets a copy of an internal one
   * that names its own. A stable one reads those of all, and so judges a name by what any knows.
   */
  private static String macros(List<Member> members, Map<String, Catalog.Entry> entries) {
    Pattern table =
        Pattern.compile("(?<=FROM |JOIN )(" + String.join("|", entries.keySet()) + ")\\b");
    Map<String, String> calls = new HashMap<>();
    StringBuilder sql = new StringBuilder();
    for (MatchResult macro : MACRO.matcher(Schema.views()).results().toList()) {
      String call = macro.group(1) + macro.group(2);
      String body = macro.group(3).replace("/* same process */", "a.process = v.process AND");
      if (!Objects.requireNonNull(entries.get(macro.group(1))).stable()) {
        for (Map.Entry<String, String> inner : calls.entrySet()) {
          body = body.replace(inner.getKey(), inner.getValue());
        }
        String own = "(" + body + ")";
        calls.put(call, own);
        body = union(members, member -> table.matcher(own).replaceAll(member.schema() + ".$1"));
      }
      sql.append("CREATE MACRO %s AS TABLE %s;".formatted(call, body));
    }
    return sql.toString();
  }

  /** As a balanced tree, since DuckDB limits how deep a query nests. */
  private static String union(List<Member> members, Function<Member, String> source) {
    int half = members.size() / 2;
    return half == 0
        ? "SELECT " + members.get(0).tag() + ", * FROM " + source.apply(members.get(0))
        : "("
            + union(members.subList(0, half), source)
            + ") UNION ALL ("
            + union(members.subList(half, members.size()), source)
            + ")";
  }
}
