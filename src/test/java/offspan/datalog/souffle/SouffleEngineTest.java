package offspan.datalog.souffle;

import static offspan.datalog.ColumnType.NUMBER;
import static offspan.datalog.ColumnType.SYMBOL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import offspan.Needs;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.base.process.Subprocess;
import offspan.datalog.ColumnType;
import offspan.datalog.Evaluation;
import offspan.datalog.RuleFiles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine with the real Soufflé. */
class SouffleEngineTest {
  @TempDir Path temporary;
  private Path folder;
  private Connection db;

  @BeforeEach
  void open() throws IOException, SQLException {
    folder = Files.createDirectory(temporary.resolve("it's a \"$folder\""));
    db = DuckDb.open(temporary);
    Needs.tools("souffle");
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
  }

  @Test
  void evaluatesRepeatedlyWhatTheEmbeddedEngineCannot() throws Exception {
    SouffleEngine engine =
        engine(
            """
            .type Pair = [a: number, b: number]
            .decl given(x: number) .input given
            .decl pair(p: Pair)
            .decl result(x: number)
            pair([x, x + 1]) :- given(x).
            result(y) :- pair([_, y]).
            """);
    assertThat(result(engine, Map.of("given", "SELECT 1::BIGINT << 62"), NUMBER))
        .containsExactly(Long.toString((1L << 62) + 1));
    assertThat(result(engine, Map.of("given", "SELECT 1 WHERE false"), NUMBER)).isEmpty();
  }

  @Test
  void symbolsSurviveTheRoundTrip() throws Exception {
    List<String> symbols =
        List.of("", " ", "a\tb", "a\nb", "a\r", "a\\tb", "\"a\",'b'", "␛t", "\0\037", "é", "NULL");
    String values =
        symbols.stream().map(s -> "(" + DuckDb.literal(s) + ")").collect(Collectors.joining(","));
    SouffleEngine engine = engine(".decl result(x: symbol) .input result");
    assertThat(result(engine, Map.of("result", "FROM (VALUES " + values + ")"), SYMBOL))
        .containsExactlyInAnyOrderElementsOf(symbols);
  }

  @Test
  void readsAndComputesOnlyWhatIsWanted() throws Exception {
    SouffleEngine engine =
        engine(
            """
            .decl unused(x: number) .input unused
            .decl other(x: number) .output other(filename="a)b") .printsize other
            other(x) :- unused(x).
            .decl result(x: symbol) .output result
            result(".output x").
            """);
    assertThat(result(engine, Map.of("unused", "SELECT error('exported')"), SYMBOL))
        .containsExactly(".output x");
  }

  @Test
  void readsAnInputWithoutAQueryFromItsFile() throws Exception {
    Path facts = Files.writeString(temporary.resolve("mine.tsv"), "7\n");
    for (Path name : List.of(facts, Path.of("").toAbsolutePath().relativize(facts))) {
      SouffleEngine engine =
          engine(".decl result(x: number) .input result(filename=\"" + name + "\")");
      assertThat(result(engine, Map.of(), NUMBER)).containsExactly("7");
    }
  }

  @Test
  void includesFromAJarWithoutAPreprocessor() throws Exception {
    String real = Subprocess.find("souffle").orElseThrow().toString();
    Path bare =
        SouffleFailureTest.script(temporary, "PATH=/nonexistent exec '" + real + "' \"$@\"");
    try (FileSystem jar =
        FileSystems.newFileSystem(folder.resolve("rules.jar"), Map.of("create", "true"))) {
      Path rules = Files.createDirectory(jar.getPath("/rules"));
      Files.writeString(rules.resolve("base.dl"), "#pragma once\n.decl result(x: number) // #1");
      Path top = Files.writeString(rules.resolve("top.dl"), ".include \"base.dl\"\nresult(1).");
      Path mine = write("mine.dl", "#include \"base.dl\"\nresult(2).");
      RuleFiles files = new RuleFiles(List.of(top, mine), List.of(rules));
      SouffleEngine engine = new SouffleEngine(files, Souffle.find(bare.toString()));
      assertThat(result(engine, Map.of(), NUMBER)).containsExactlyInAnyOrder("1", "2");
    }
  }

  @Test
  void expandsMacros() throws Exception {
    assumeTrue(Subprocess.find("mcpp").or(() -> Subprocess.find("gcc")).isPresent());
    write("base.dl", ".once\n.decl result(x: number)\nresult(ANSWER).");
    SouffleEngine engine = engine("#define ANSWER 42\n.include \"base.dl\"\n#include \"base.dl\"");
    assertThat(result(engine, Map.of(), NUMBER)).containsExactly("42");
  }

  @Test
  void errorsNameTheUsersFiles() throws Exception {
    Path broken =
        write("broken.dl", ".decl result(x: number) .output\n result\nresult(x) :- no(x).");
    assertThatThrownBy(() -> result(engine(".include \"broken.dl\""), Map.of(), NUMBER))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining("Undefined relation no in file " + broken + " at line 3");
    assertThatThrownBy(() -> result(engine(".include \"gone.dl\""), Map.of(), NUMBER))
        .hasMessageContainingAll("gone.dl", folder.resolve("rules.dl").toString());
    assertThatThrownBy(() -> engine(".include \"rules.dl\"")).hasMessageContaining("itself");
    assertThatThrownBy(
            () -> result(engine(".decl result(x: symbol) result(\"\")."), Map.of(), NUMBER))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining("the relations that Offspan reads");
  }

  @Test
  void runsAProgramOnFolders() throws Exception {
    write("edge.facts", "1\t2\n");
    SouffleEngine engine = engine(".decl edge(a: number, b: number) .input edge .output edge");
    StringWriter out = new StringWriter();
    engine.run(folder, folder, new PrintWriter(out));
    assertThat(folder.resolve("edge.csv")).hasContent("1\t2");
    engine.run(folder, Path.of("-"), new PrintWriter(out));
    assertThat(out.toString()).contains("1\t2\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private SouffleEngine engine(String rules) throws IOException {
    RuleFiles files = new RuleFiles(List.of(write("rules.dl", rules)), List.of());
    return new SouffleEngine(files, Souffle.find(null));
  }

  private List<String> result(SouffleEngine engine, Map<String, String> inputs, ColumnType type)
      throws SQLException {
    List<String> values = new ArrayList<>();
    try (Evaluation evaluation = engine.evaluate(db, inputs, Map.of("result", List.of(type)));
        Statement statement = db.createStatement();
        ResultSet rows = statement.executeQuery("SELECT c0 FROM " + evaluation.table("result"))) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}
