package offspan.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import offspan.datalog.check.Checker;
import offspan.datalog.syntax.ProgramReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code inline} saves a table, and changes no result. */
class InlineTest {
  private static final String PRELUDE =
      """
      .decl a, b(x: number) .decl e, out(x: number, y: number) .output out
      a(range(0, 5)). b(range(3, 8)). e(0, 1). e(1, 2). e(1, 3). e(4, 4).
      .decl p, q(x: number, y: number) inline
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          p(x, y) :- a(x), b(y).                 out(x, y) :- p(x, y), e(x, y).        => false
          p(x, y) :- e(x, z), e(z, y).           out(z, y) :- p(z, _), p(_, y).        => false
          p(x, x) :- a(x). p(7, x + 1) :- b(x).  out(x, y) :- p(x, y), p(y, 3 + 1).    => false
          p(x, y) :- a(x), y = range(0, x).      out(x, 0) :- p(x, x - 2).             => false
          p(x, y) :- q(y, x), !q(x, y). q(x, y) :- e(x, y). out(x, y) :- p(x, y).      => false
          p(x, y) :- out(x, z), e(z, y).         out(x, y) :- e(x, y); p(x, y).        => false
          p(x, y) :- a(x), b(y), x < y. p(0, 0). out(x, y) :- a(x), a(y), !p(x, y).    => false
          p(x, x) :- e(x, _), !e(_, x).          out(x, y) :- a(x), a(y), !p(x, y).    => false
          p(x, y) :- q(x, y). q(x, y) :- e(x, z), e(z, y). out(x, y) :- a(x), a(y), !p(x, y). => false
          p(x, y) :- e(x, y).                    out(x, n) :- p(x, _), n = count : e(x, _). => false
          p(x, y) :- e(x, z), e(z, y).           out(x, y) :- a(x), a(y), !p(x, y).    => true
          p(x, y) :- a(x), b(y), e(x, y).        out(x, 0) :- a(x), !p(x, _).          => true
          p(x, 0) :- e(x, _).                    out(n, 0) :- n = count : p(_, _).     => true
          p(x, n) :- a(x), n = count : e(x, _).  out(x, y) :- p(x, y).                 => true
          p(x, y) :- a(x), b(y), x < y, x > 3.   out(x, 0) :- p(x, range(0, 9)).       => true
          p(x, y) :- e(x, y), x != 0, 4 / x > 1. out(x, y) :- a(x), a(y), !p(x, y).    => true
          p(x, y) :- e(x, y). p(x, y) :- p(x, z), e(z, y). out(x, y) :- p(x, y).       => true
          """)
  void theResultIsThatOfATable(String rules, boolean stored) throws IOException {
    Programs.run(folder, PRELUDE.replace(" inline", "") + rules);
    List<String> expected = Programs.rows(folder, "out");
    Programs.run(folder, PRELUDE + rules);
    assertThat(Programs.rows(folder, "out")).isNotEmpty().isEqualTo(expected);
    assertThat(
            Checker.check(ProgramReader.read(Programs.save(folder, PRELUDE + rules)))
                .strata()
                .neededBy(List.of("out"))
                .contains("p"))
        .isEqualTo(stored);
  }

  @Test
  void aProductThatNoMachineCouldStoreIsNotStored() throws IOException {
    Programs.run(
        folder,
        """
        .decl n(x: number) n(range(0, 300000)).
        .decl pair(x: number, y: number) inline
        pair(x, y) :- n(x), n(y).
        .decl out(x: number, y: number) .output out
        out(x, y) :- pair(x, y), y = x + 299998.
        """);
    assertThat(Programs.rows(folder, "out")).containsExactly("0 299998", "1 299999");
  }
}
