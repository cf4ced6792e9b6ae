package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.analysis.rules.Model;
import offspan.datalog.EmbeddedEngine;
import offspan.datalog.Relation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relation is a table under {@code sql}. */
class RelationTablesTest {
  private static final Path LOG = Path.of("traces/paper/master-critical-3.jsonl");

  @TempDir Path folder;

  @Test
  void builtInRelationsJoinWithEachOtherAndWithViews() {
    String query =
        "SELECT count(DISTINCT index) AS n FROM team_member JOIN rules.Segment s USING (task) JOIN segments USING (segment)";
    assertThat(csv(LOG, query)).isEqualTo(new Cli(0, "n\n2\n", ""));
    Path saved = folder.resolve("saved.duckdb");
    Cli.run("ingest", LOG, "--output", saved);
    assertThat(csv(saved, query + "; SELECT count(*) AS n FROM findings").out())
        .isEqualTo("n\n2\nn\n1\n");
    assertThat(csv(saved, query)).isEqualTo(new Cli(0, "n\n2\n", ""));
  }

  @Test
  void everyBuiltInRelationHasItsColumns() {
    List<Relation> relations = new EmbeddedEngine(Model.files("paper", List.of())).relations();
    String script =
        relations.stream()
            .map(each -> "FROM rules.\"" + each.name() + "\" LIMIT 0;")
            .collect(Collectors.joining());
    assertThat(csv(LOG, script, "--model=paper").out().lines())
        .hasSameSizeAs(relations)
        .contains("site,kind", "earlier,later");
  }

  @Test
  void soAreTheInputsThatNoModelIncludes() {
    String query = "SELECT DISTINCT line FROM access JOIN site_line USING (site) ORDER BY line";
    assertThat(csv(LOG, query)).isEqualTo(new Cli(0, "line\n3\n7\n9\n", ""));
  }

  @Test
  void ownRelationsNeedNoOutput() throws IOException {
    String rules =
        "--rules="
            + Files.writeString(
                folder.resolve("own.dl"),
                """
                .decl locker, sites(task: Task)
                .decl big(n: number) inline
                .decl twice(n: number) inline
                locker(t), sites(t) :- hold(_, t, _, _).
                big(n) :- n > 9.
                twice(2 * n) :- team_member(_, _, n, _).
                """);
    assertThat(csv(LOG, "SELECT sum(n) AS n FROM locker, rules.sites, twice", rules))
        .isEqualTo(new Cli(0, "n\n8\n", ""));
    csv(LOG, "FROM big", rules).assertRefused("big: this inline relation has no table");
  }

  @Test
  void oneThatExistsOnlyForWhatWasAskedSaysSo() {
    Cli race = csv(LOG, "SELECT count(*) > 0 AS found FROM race");
    assertThat(race.out()).isEqualTo("found\ntrue\n");
    assertThat(race.err()).contains("race exists only for the pairs that the check asked about");
    assertThat(
            csv(LOG, "FROM races LIMIT 0; FROM precedes; FROM because; FROM touches").err().lines())
        .map(line -> line.replaceFirst("offspan: warning: (\\w+) exists .*", "$1"))
        .containsExactly("precedes", "because", "touches");
  }

  @Test
  void theyAreListedAndDescribed() {
    assertThat(csv(LOG, ".relations\n.schema precedes").out())
        .containsPattern("\nmark +The call")
        .contains("It exists only for the pairs", "  earlier ");
  }

  @Test
  void anUnknownNameIsStillAnError() {
    csv(LOG, "FROM preceeds").assertRefused("Table with name preceeds does not exist");
  }

  private static Cli csv(Path input, String query, String... more) {
    return Cli.run(
        Stream.concat(Stream.of("sql", input, query, "--format=csv"), Stream.of(more)).toArray());
  }
}
