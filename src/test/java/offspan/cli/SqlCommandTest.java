package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SqlCommandTest {
  private static final Path LOG = Path.of("traces/paper/master-critical-3.jsonl");

  @Test
  void transitionsFollowThePapersTable() {
    String query =
        "SELECT DISTINCT rule, label, barrier_interval, len(mutexes), min(transition) OVER (PARTITION BY segment, rule) AS at FROM transitions WHERE thread = 1";
    assertThat(
            csv("SELECT * EXCLUDE \"at\" FROM ("
                    + query.replace("AS at", "AS \"at\"")
                    + ") ORDER BY \"at\"")
                .lines()
                .skip(1))
        .containsExactly(
            "ImplicitTaskBegin,\"[0,1][1,2]\",0,0",
            "AcquireMutex,\"[0,1][1,2]\",0,1",
            "LoadStore,\"[0,1][1,2]\",0,1",
            "ReleaseMutex,\"[0,1][1,2]\",0,0",
            "Barrier,\"[0,1][1,2]\",1,0",
            "ImplicitTaskEnd,,,0");
    assertThat(csv("SELECT label FROM transitions WHERE rule = 'ParallelEnd'"))
        .isEqualTo("label\n\"[1,1]\"\n");
  }

  @Test
  void mutexesAreInTheOrderOfAcquisition() {
    assertThat(
            csv(
                "SELECT turn, thread, kind, released > acquired AS let_go FROM mutexes ORDER BY turn"))
        .isEqualTo("turn,thread,kind,let_go\n1,0,critical,true\n2,1,critical,true\n");
  }

  @Test
  void racesAreComputedWhenAskedFor() {
    assertThat(csv("SELECT count(*) AS n FROM races")).isEqualTo("n\n1\n");
  }

  @Test
  void textStaysTextInEveryFormat() {
    String query =
        "SELECT '=1+1' AS a, -1 AS b, 'x\"' || chr(27) || '[2J' AS c, NULL AS d, [1, 2] AS e";
    assertThat(csv(query)).isEqualTo("a,b,c,d,e\n'=1+1,-1,\"x\"\"\\x1b[2J\",,\"[1, 2]\"\n");
    assertThat(Cli.run("sql", LOG, query).out()).contains("=1+1  -1  x\"\\x1b[2J");
    assertThat(Cli.run("sql", LOG, query, "--format", "json").json().toString())
        .isEqualTo("[{\"a\":\"=1+1\",\"b\":-1,\"c\":\"x\\\"\\u001B[2J\",\"d\":null,\"e\":[1,2]}]");
  }

  @Test
  void aBadQueryIsTheUsersMistake() {
    Cli result = Cli.run("sql", LOG, "SELECT nothing FROM accesses");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .contains("the query failed", "nothing")
        .doesNotContain("internal error");
  }

  private static String csv(String query) {
    Cli result = Cli.run("sql", LOG, query, "--format", "csv");
    assertThat(result.err()).isEmpty();
    return result.out();
  }
}
