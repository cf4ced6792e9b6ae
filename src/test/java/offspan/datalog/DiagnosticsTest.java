package offspan.datalog;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import offspan.base.OffspanException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosticsTest {
  private static final String PRELUDE =
      ".decl a, b(x: number) .decl s(x: symbol) .printsize a b(0).\n";

  @TempDir Path folder;

  /** The caret belongs where the program has a backquote. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a(x) :- `c(x).                        => the relation c is not declared
          .output `c                            => the relation c is not declared
          a(x) :- `b(x, x).                     => b has 1 column, not 2
          .decl c(x: `T)                        => the type T is not declared
          .type T = number | `symbol            => a union cannot mix numbers and symbols
          .type T = U .type U = `T              => the type T is defined by itself
          a(`x) :- s(x).                        => expected a number, but this is a symbol
          s("😀"). a(1 * `"x").                  => expected a number, but this is a symbol
          .type T <: number .decl t(x: T) t(`x) :- b(x). => x is not of the type T; to convert it, write as(x, T)
          a(x) :- b(x), !b(`y).                 => the variable y is ungrounded: no positive atom or equality gives it a value
          a(1) :- b(`x + 1).                    => the variable x is ungrounded: no positive atom or equality gives it a value
          a(`_) :- b(1).                        => _ cannot stand here: nothing gives it a value
          a(x) :- b(x), !`a(x).                 => negation in a cycle: a negates itself
          a(count : `b(_)). b(x) :- a(x).       => aggregation in a cycle: a aggregates over b, which depends on a
          a(x) :- b(x) `b(x).                   => syntax error: unexpected 'b', expected '.'
          a(1)`                                 => syntax error: unexpected end of file, expected '.'
          s(`"x).                               => syntax error: this string is not closed
          a(`sin(1)).                           => syntax error: sin is not a built-in functor
          a(`9223372036854775808).              => this number does not fit in 64 bits with a sign
          .include `"missing.dl"                => cannot find the included file missing.dl
          `a(1 / x) :- b(x).                    => cannot compute a: division by zero
          `a(to_number("x")).                   => cannot compute a: to_number("x"): this is not a 64-bit number
          """)
  void pointsAtTheFault(String marked, String problem) {
    assertFails(marked, problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          `.comp C {}                   => components (.comp)
          .type R = `[x: number]        => records
          .type T = A `{} | B {}        => algebraic data types
          .decl f(x: `float)            => the type float
          a(`1u).                       => the type unsigned
          a(`ord("x")).                 => the functor ord
          a(x) `<= a(y) :- x < y.       => subsumption
          `#define N 1                  => the preprocessor directive #define
          .output `a(IO=sqlite)         => IO=sqlite
          a(m) :- b(k), m = `max v : { b(k), v = k + 1 }. => a target computed from the aggregate's key k
          s(`as(1, symbol)).            => a cast between number and symbol
          """)
  void refusesByName(String marked, String feature) {
    assertFails(
        marked, "the embedded engine does not support " + feature + "; use --engine souffle");
  }

  @Test
  void endsARunawayRecursion() {
    assertThatThrownBy(
            () ->
                Programs.run(folder, PRELUDE + "a(0). a(x + strlen(t)) :- a(x), t = to_string(x)."))
        .isInstanceOf(OffspanException.class)
        .hasMessageContaining("a is still growing after 20001 rounds");
  }

  private void assertFails(String marked, String problem) {
    int column = marked.codePointCount(0, marked.indexOf('`'));
    String line = marked.replace("`", "");
    String place = folder.resolve("p.dl") + ":2:" + (column + 1) + ": ";
    assertThatThrownBy(() -> Programs.run(folder, PRELUDE + line))
        .isInstanceOf(OffspanException.class)
        .hasMessage(place + problem + "\n  " + line + "\n  " + " ".repeat(column) + "^");
  }
}
