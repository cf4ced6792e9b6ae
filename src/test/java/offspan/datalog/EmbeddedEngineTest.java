package offspan.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import offspan.base.duckdb.DuckDb;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedEngineTest {
  private static final String RULES =
      """
      .type Node <: number
      /// An edge
      /// of the graph.
      .decl edge(from: Node, to: Node)
      .input edge
      .decl start(node: Node)
      .input start
      .decl reached(node: Node)
      .output reached
      reached(x) :- start(x).
      reached(y) :- reached(x), edge(x, y).
      """;
  private static final Map<String, List<ColumnType>> REACHED =
      Map.of("reached", List.of(ColumnType.NUMBER));

  @TempDir Path folder;
  private Connection db;
  private EmbeddedEngine engine;

  @BeforeEach
  void open() throws IOException, SQLException {
    db = DuckDb.open(folder);
    engine = new EmbeddedEngine(Programs.save(folder, RULES));
  }

  @AfterEach
  void leavesNoTables() throws SQLException {
    try (Connection closing = db) {
      assertThat(count("duckdb_tables()")).isZero();
    }
  }

  @Test
  void describesRelations() {
    assertThat(engine.relations().get(0))
        .isEqualTo(
            new Relation(
                "edge",
                List.of(
                    new Relation.Column("from", "Node", ColumnType.NUMBER),
                    new Relation.Column("to", "Node", ColumnType.NUMBER)),
                "An edge of the graph.",
                folder.resolve("p.dl"),
                true,
                false));
    assertThat(engine.outputs()).isEqualTo(REACHED);
  }

  @Test
  void followsALongChainAndCanBeAskedAgain() throws SQLException {
    String edges = "SELECT range::INTEGER, range + 1 FROM range(100000)";
    try (Evaluation all = engine.evaluate(db, Map.of("edge", edges, "start", "SELECT 0"), REACHED);
        Evaluation few =
            engine.evaluate(db, Map.of("edge", edges, "start", "SELECT 99998"), REACHED)) {
      assertThat(count(all.table("reached"))).isEqualTo(100_001);
      assertThat(count(few.table("reached"))).isEqualTo(3);
    }
  }

  @Test
  void neverReadsAnInputBehindAnEmptyRelation() throws SQLException {
    Map<String, String> inputs = Map.of("start", "SELECT 1 WHERE false", "edge", "FROM missing");
    try (Evaluation results = engine.evaluate(db, inputs, REACHED)) {
      assertThat(count(results.table("reached") + " r WHERE r.c0 >= 0")).isZero();
    }
  }

  @Test
  void twoConnectionsToOneDatabaseShareTheStringFunctions() throws IOException, SQLException {
    EmbeddedEngine parser =
        new EmbeddedEngine(
            Programs.save(folder, ".decl reached(x: number) reached(to_number(\"7\"))."));
    try (Connection other = db.unwrap(DuckDBConnection.class).duplicate()) {
      parser.evaluate(other, Map.of(), REACHED).close();
    }
    try (Evaluation results = parser.evaluate(db, Map.of(), REACHED)) {
      assertThat(count(results.table("reached") + " WHERE c0 = 7")).isOne();
    }
  }

  @Test
  void rejectsInputsAndRequestsThatDoNotFit() {
    assertThatThrownBy(() -> engine.evaluate(db, Map.of("start", "SELECT 1"), REACHED))
        .hasMessageContaining("p.dl:5:8: there are no facts for the input edge");
    assertThatThrownBy(
            () -> engine.evaluate(db, Map.of("start", "SELECT 1", "edge", "SELECT 'x'"), REACHED))
        .hasMessageContaining(
            "p.dl:5:8: the input edge has the columns (symbol), but is declared with (number, number)");
    assertThatThrownBy(() -> engine.evaluate(db, Map.of(), Map.of("reached", List.of())))
        .hasMessageEndingWith("reached must be declared as reached()");
    assertThatThrownBy(
            () -> engine.evaluate(db, Map.of(), Map.of("race", List.of(ColumnType.SYMBOL))))
        .hasMessage("the rules must declare the relation race(symbol)");
  }

  @Test
  void includesEachMarkedFileOnceFromAnyFileSystem() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("rules.zip"), Map.of("create", "true"))) {
      Files.writeString(zip.getPath("/a.dl"), ".once\n#include \"b.dl\"\n.decl a()");
      Files.writeString(zip.getPath("/b.dl"), "#pragma once\n.include \"./a.dl\"\n.decl b()");
      RuleFiles own = Programs.save(folder, ".include \"a.dl\"\n.include \"b.dl\"");
      EmbeddedEngine both =
          new EmbeddedEngine(new RuleFiles(own.files(), List.of(zip.getPath("/"))));
      assertThat(both.relations()).extracting(Relation::name).containsExactly("b", "a");
    }
  }

  @Test
  void readsAndWritesFilesAsTheParametersSay() throws IOException {
    Files.writeString(folder.resolve("in.txt"), "s,n\r\n\"a,\"\"b\",2\r\nc,-1\r\nc,-1\r\n");
    String printed =
        Programs.run(
            folder,
            """
            .decl r(n: number, s: symbol)
            .input r(filename="in.txt", rfc4180=true, headers=true, columns="1:0")
            .output r(rfc4180=true, delimiter=";", headers=true)
            .output r(IO=stdout)
            .printsize r
            """);
    assertThat(folder.resolve("r.csv")).hasContent("n;s\n-1;\"c\"\n2;\"a,\"\"b\"\n");
    assertThat(printed)
        .isEqualTo("---------------\nr\n===============\n-1\tc\n2\ta,\"b\n===============\nr\t2\n");
  }

  @Test
  void namesTheLineOfABadFactAndKeepsTheOldOutput() throws IOException {
    Files.writeString(folder.resolve("reached.csv"), "old");
    Files.writeString(folder.resolve("start.facts"), "1\n");
    Files.writeString(folder.resolve("edge.facts"), "1\t2\n2\tx\n");
    assertThatThrownBy(() -> Programs.run(folder, RULES))
        .hasMessageEndingWith("edge.facts:2: field 2 is \"x\", not a 64-bit number");
    Files.writeString(folder.resolve("edge.facts"), "1\n");
    assertThatThrownBy(() -> Programs.run(folder, RULES))
        .hasMessageEndingWith("edge.facts:1: expected 2 fields, but found 1");
    assertThat(folder.resolve("reached.csv")).hasContent("old");
  }

  private long count(String table) throws SQLException {
    try (Statement statement = db.createStatement();
        ResultSet rows = statement.executeQuery("SELECT count(*) FROM " + table)) {
      rows.next();
      return rows.getLong(1);
    }
  }
}
