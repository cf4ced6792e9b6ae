package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import offspan.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MpiTest {
  private static final Path SOURCES = Path.of("src/test/resources/mpi").toAbsolutePath();

  @TempDir static Path folder;

  @BeforeAll
  static void build() {
    Needs.tools("mpicc.mpich", "gfortran");
    succeed(
        """
        MPICH_CC=offspan-cc mpicc.mpich -fopenmp -DRACY=2 "$1/halo.c" -o racy
        OFFSPAN_CC=mpicc.mpich offspan cc -fopenmp "$1/halo.c" -o clean
        launch 4 offspan record --output job -- ./racy
        """);
  }

  @Test
  void aRaceOnOneRankIsReportedWithThatRank() {
    Cli result = Cli.check(folder.resolve("job"));
    assertThat(result.racingLines()).containsExactly("29-29");
    assertThat(result.json().at("/races/0/ranks")).hasToString("[2]");
    assertThat(result.json().get("complete").asBoolean()).isTrue();
    assertThat(Cli.run("check", folder.resolve("job")).out()).contains("seen:  on rank 2\n");
    assertThat(Shards.merged(folder.resolve("job"), 3, folder).json()).isEqualTo(result.json());
  }

  @Test
  void itsTwinIsCleanBesideHelperThreadsAndReplacesALargerJob() {
    succeed(
        "cp -r job twin && MPICH_ASYNC_PROGRESS=1 launch 2 offspan record --output twin -- ./clean");
    assertThat(Cli.run("check", folder.resolve("twin")))
        .isEqualTo(new Cli(0, "No race found.\n", ""));
  }

  @Test
  void fortranWorksBehindItsWrapper() {
    succeed(
        "MPICH_FC=offspan-fc mpifort.mpich -fopenmp \"$1/count.f90\" -o count && launch 2 offspan record -o fortran -- ./count");
    assertThat(Cli.check(folder.resolve("fortran")).json().at("/races/0/ranks")).hasToString("[1]");
  }

  @Test
  void aMissingOrLeftOverRankIsNeverClean() {
    succeed(
        """
        cp -r job gap && rm -r gap/recording-rank-[23]-*
        launch 4 offspan record -o mixed -- true
        rm -r mixed/recording-rank-[013]-* && cp -r job/recording-rank-[013]-* mixed
        """);
    Cli gap = Cli.run("check", folder.resolve("gap"));
    assertThat(gap.status()).isEqualTo(3);
    assertThat(gap.out()).contains("has no recording of ranks 2-3");
    Path database = folder.resolve("gap.duckdb");
    Cli.run("ingest", folder.resolve("gap"), "--output", database);
    assertThat(Cli.run("sql", database, "FROM races").err()).contains("no recording of ranks 2-3");
    assertThat(Cli.run("check", folder.resolve("mixed")).out())
        .contains("mixes different launches: ranks 0-1,3 and 2");
  }

  @Test
  void sqlSeesTheRankInATraceAndInItsDatabase() throws SQLException {
    Path job = folder.resolve("job");
    Path database = folder.resolve("job.duckdb");
    assertThat(Cli.run("ingest", job, "--output", database)).isEqualTo(new Cli(0, "", ""));
    String query =
        "SELECT rank, first_line FROM races; SELECT list(DISTINCT rank) AS r FROM touched('sum') WHERE line = 29";
    for (Path input : List.of(job, database)) {
      assertThat(Cli.run("sql", input, query, "--format=csv").out())
          .isEqualTo("rank,first_line\n2,29\nr\n[2]\n");
    }
    assertThat(Cli.check(database).json()).isEqualTo(Cli.check(job).json());
    assertThat(
            Cli.run(
                    "sql",
                    database,
                    "--rank=2",
                    "--format=csv",
                    "SELECT concurrent(first_segment, second_segment) AS c FROM races")
                .out())
        .isEqualTo("c\ntrue\n");
    Cli.run("facts", job, "--output", folder.resolve("facts"))
        .assertRefused("choose one with --rank");
    try (Connection stock = DriverManager.getConnection("jdbc:duckdb:" + database);
        ResultSet rows =
            stock.createStatement().executeQuery("SELECT count(DISTINCT rank) FROM accesses")) {
      assertThat(rows.next() ? rows.getInt(1) : 0).isEqualTo(4);
    }
  }

  @Test
  void sqlAnalysesAStoredJobAgainUnderAnotherModel() throws IOException {
    Path rules = Files.writeString(folder.resolve("all.dl"), "precedes(a, b) :- asked(a, b).\n");
    Path database = folder.resolve("ordered.duckdb");
    Cli.run("ingest", folder.resolve("job"), "--rules", rules, "--output", database);
    String query = "SELECT count(*) AS n FROM races";
    assertThat(Cli.run("sql", database, query, "--format=csv").out()).isEqualTo("n\n0\n");
    assertThat(Cli.run("sql", database, query, "--format=csv", "--model=openmp").out())
        .isEqualTo("n\n1\n");
  }

  private static void succeed(String script) {
    String launch =
        "set -e; launch() { UCX_TLS=self,sm mpirun.mpich -hosts 127.0.0.1 -localhost 127.0.0.1 -launcher fork -n \"$@\"; }; ";
    Cli result = Launcher.bash(folder, launch + script, SOURCES);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
  }
}
