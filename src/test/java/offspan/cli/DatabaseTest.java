package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import offspan.base.duckdb.DuckDb;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
  private static final Path NESTED = Path.of("traces/paper/nested-teams.jsonl");

  private static Path ingested;

  @TempDir Path folder;
  private Path file;

  @BeforeAll
  static void ingest(@TempDir Path shared) {
    ingested = shared.resolve("it's ä run.db");
    assertThat(Cli.run("ingest", NESTED, "--output", ingested).status()).isZero();
  }

  @BeforeEach
  void copy() throws IOException {
    file = Files.copy(ingested, folder.resolve(ingested.getFileName()));
  }

  @Test
  void givesTheReportOfItsTrace() {
    assertThat(Cli.check(file)).isEqualTo(Cli.check(NESTED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "accesses",
        "osl",
        "mutexes",
        "barriers",
        "events",
        "regions",
        "tasks",
        "segments",
        "sites",
        "races",
        "meta",
        "transitions"
      })
  void aStockClientCanQuery(String view) throws SQLException {
    assertThat(column("FROM " + view)).isNotEmpty();
  }

  @Test
  void everyTableAndColumnHasAComment() throws SQLException {
    for (String catalog : List.of("duckdb_columns", "duckdb_views", "duckdb_tables")) {
      assertThat(
              column("SELECT sql_row::VARCHAR FROM " + catalog + " sql_row WHERE comment IS NULL"))
          .isEmpty();
    }
  }

  @Test
  void aNewerVersionIsRefusedByName() throws SQLException {
    alter("UPDATE meta SET value = '99' WHERE key = 'format_version'");
    assertThat(Cli.check(file).err()).contains("format version 99", "newer Offspan");
  }

  @Test
  void aForeignDatabaseIsRefused() throws SQLException {
    alter("DROP TABLE meta");
    assertThat(Cli.check(file).err()).contains("not made by 'offspan ingest'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE VIEW warnings AS SELECT 'x' AS cause, content AS message, true AS incomplete FROM read_text('pom.xml')",
        "CREATE TABLE warnings (cause VARCHAR, message VARCHAR AS (upper(cause)), incomplete BOOLEAN)"
      })
  void storedCodeIsNotRun(String replacement) throws SQLException {
    alter("DROP TABLE warnings; " + replacement);
    Cli result = Cli.check(file);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("the table warnings is missing or was altered");
  }

  @Test
  void aCutFileIsNamed() throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 20_000));
    Cli result = Cli.check(file);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(file + ": cannot open the database").doesNotContain("\tat ");
  }

  @Test
  void aFailedIngestLeavesTheOldFile() throws IOException {
    byte[] before = Files.readAllBytes(file);
    Path broken =
        Files.writeString(folder.resolve("broken"), Files.readString(NESTED) + "{oops}\n{}\n");
    assertThat(Cli.run("ingest", broken, "--output", file).status()).isEqualTo(2);
    assertThat(file).hasBinaryContent(before);
  }

  private void alter(String sql) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:duckdb:" + file)) {
      DuckDb.execute(db, sql);
    }
  }

  private List<Object> column(String sql) throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:duckdb:" + file);
        ResultSet rows = db.createStatement().executeQuery(sql)) {
      List<Object> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getObject(1));
      }
      return values;
    }
  }
}
