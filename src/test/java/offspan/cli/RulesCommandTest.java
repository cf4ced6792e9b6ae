package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.analysis.rules.Model;
import offspan.base.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesCommandTest {
  @TempDir Path folder;

  @Test
  void listsRelationsWithTheirComments() {
    assertThat(Cli.run("rules", "--rules", "traces/split-barrier/split.dl").out())
        .contains(
            "questions.dl\n",
            "  race(pair: Pair)  [output]\n      The accesses of `pair` race.\n",
            "split.dl\n  arrives_after(");
    assertThat(Cli.run("rules", "--model=paper").out())
        .contains("part_at")
        .doesNotContain("depends_on");
  }

  @Test
  void neverOverwritesAnEditedCopy() throws IOException {
    assertThat(Cli.run("rules", "--output", folder).status()).isZero();
    assertThat(Cli.run("rules", "--output", folder).status()).isZero();
    assertThat(folder.resolve("examples/lock_order.dl"))
        .hasSameTextualContentAs(Path.of("datalog/examples/lock_order.dl"));
    Path edited = Files.writeString(folder.resolve("race.dl"), "// mine\n");
    assertThat(Cli.run("rules", "--output", folder).err()).contains("race.dl: this differs");
    assertThat(edited).hasContent("// mine");
  }

  /** A check takes this for granted of the built-in files, and finds out for a copy. */
  @Test
  void everyInputIsDeclaredWithTheTypesOfItsQuery() {
    Path copy = folder.resolve("copy");
    Model.copyTo(copy);
    String script =
        Stream.of(Resources.path("schemas/facts").toFile().list())
            .map(file -> "FROM rules." + file.replace(".sql", "") + " LIMIT 0;")
            .collect(Collectors.joining());
    Cli result =
        Cli.run("sql", "traces/paper/nowait.jsonl", script, "--model", copy.resolve("openmp.dl"));

    assertThat(result.status()).as(result.err()).isZero();
  }

  @Test
  void aMarkDoesNothingInAPlainBuild() {
    Needs.tools("gcc", "g++");
    String script =
        "for cc in gcc 'g++ -xc++'; do $cc -w -fopenmp -I\"$1/include\" \"$1/traces/split-barrier/exchange.c\" && ./a.out && nm -u a.out || exit; done";
    Cli result = Launcher.bash(folder, script, Path.of("").toAbsolutePath());
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).contains("GOMP_parallel").doesNotContain("offspan");
  }
}
