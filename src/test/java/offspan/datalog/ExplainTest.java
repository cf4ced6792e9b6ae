package offspan.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainTest {
  private static final String PATHS =
      """
      .decl edge(a: number, b: number) .input edge
      .decl path(a: number, b: number) .output path
      path(a, b) :- edge(a, b).
      """;
  private static final String LINEAR = PATHS + "path(a, c) :- path(a, b), edge(b, c).\n";

  @TempDir Path folder;

  private String explain(String program, String fact) throws IOException {
    Files.writeString(folder.resolve("edge.facts"), "1\t2\n2\t1\n2\t3\n");
    Path file = Files.writeString(folder.resolve("p.dl"), program);
    Cli result = Cli.run("datalog", file, "-F", folder, "-D", folder, "--explain", fact);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(folder.resolve("path.csv")).doesNotExist();
    return result.out().replace(folder + "/", "");
  }

  @Test
  void aLinearRecursionReadsFromItsStartAndAvoidsCycles() throws IOException {
    String expected =
        """
        path(1, 2)  [p.dl:3]
          edge(1, 2)
        hence path(1, 3)  [p.dl:4]
          edge(2, 3)
        """;
    assertThat(explain(LINEAR, "path(1, 3)")).isEqualTo(expected);
    assertThat(explain(LINEAR + ".pragma \"magic-transform\" \"*\"", "path(1, 3)"))
        .isEqualTo(expected);
  }

  @Test
  void anyOtherRecursionIsATree() throws IOException {
    assertThat(explain(PATHS + "path(a, c) :- path(a, b), path(b, c).", "path(1, 3)"))
        .isEqualTo(
            """
            path(1, 3)  [p.dl:4]
              path(1, 2)  [p.dl:3]
                edge(1, 2)
              path(2, 3)  [p.dl:3]
                edge(2, 3)
            """);
  }

  @Test
  void aRecursionMayStartFromItsInput() throws IOException {
    assertThat(explain(PATHS + "edge(b, a) :- edge(a, b).", "edge(3, 2)"))
        .isEqualTo("edge(2, 3)\nhence edge(3, 2)  [p.dl:4]\n");
  }

  @Test
  void aMissingFactShowsWhereEachRuleStops() throws IOException {
    assertThat(explain(LINEAR, "path(1, 4)"))
        .isEqualTo(
            """
            no path(1, 4)  [p.dl:3]
              no edge(1, 4)
            no path(1, 4)  [p.dl:4]
              no edge(1, 4)
            """);
  }

  @Test
  void aNegatedFactThatStandsInTheWayIsDerived() throws IOException {
    assertThat(
            explain(
                LINEAR + ".decl lone(a: number) lone(a) :- edge(_, a), !path(_, a).", "lone(3)"))
        .startsWith("no lone(3)  [p.dl:5]\n  path(1, 2)")
        .contains("hence path(1, 3)");
  }

  @Test
  void aSlipGetsItsWarningToo() throws IOException {
    Path file =
        Files.writeString(folder.resolve("p.dl"), ".decl a, b(x: number) a(1).\nb(1) :- a(lone).");

    Cli result = Cli.run("datalog", file, "--explain", "b(1)");

    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("p.dl:2:11", "lone");
  }

  @Test
  void aLongRecursionIsShownByItsEnds() throws IOException {
    assertThat(explain(".decl n(x: number) n(0). n(x + 1) :- n(x), x < 5000.", "n(5000)").lines())
        .hasSizeLessThan(60)
        .contains("... 4977 more", "  x < 5000, that is 4999 < 5000");
  }
}
