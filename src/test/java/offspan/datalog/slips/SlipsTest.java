package offspan.datalog.slips;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.datalog.RuleFiles;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipsTest {
  private static final String PRELUDE =
      ".decl a(x: number) .decl e(x: number, y: number) .decl given, hue, c(s: symbol) .input e, given"
          + " hue(\"red\"). hue(s) :- e(_, _), s = \"green\".\n";

  @TempDir Path folder;

  /** The caret belongs where the program has a backquote. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a(x) :- e(x, `y).                     => the variable y occurs only once; write _ if any value will do
          a(x), e(x, x) :- e(x, `y), (x = 1; x = 2). => the variable y occurs only once; write _ if any value will do
          a(1) :- hue(`red).                    => the variable red occurs only once; write "red" for the symbol, or _ if any value will do
          a(greed) :- a(greed), hue(`green).       => the variable green occurs only once; write "green" for the symbol, or _ if any value will do
          a(first) :- e(first, `frist).         => the variable frist occurs only once; did you mean first? If any value will do, write _
          a(n) :- n = count : e(`x, _).         => the variable x occurs only once; write _ if any value will do
          a(1) :- hue(`"gren").                 => the column s of hue never holds "gren"; did you mean "green"?
          a(1) :- !hue(`"purple").              => the column s of hue never holds "purple"; it can hold "green", "red"
          c(s) :- hue(s), s != `"Red".          => the column s of hue never holds "Red"; did you mean "red"?
          c(s) :- hue(s), given(s). a(count : c(`"re\\n")). => the column s of c never holds "re\\n"; did you mean "red"?
          """)
  void pointsAtTheSlip(String marked, String problem) throws IOException {
    int column = marked.indexOf('`');
    String line = marked.replace("`", "");
    String place = folder.resolve("p.dl") + ":2:" + (column + 1) + ": ";
    assertThat(slips(line))
        .containsExactly(place + problem + "\n  " + line + "\n  " + " ".repeat(column) + "^");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a(x) :- e(x, _y).",
        "a(x) :- e(x, y), (y = 1; x = 2).",
        "a(n) :- n = count : { e(x, y), e(y, z) }.",
        "a(x) :- 1 = max y : e(x, y).",
        "a(1) :- given(\"anything\"), hue(\"green\").",
        "a(1) :- c(\"has no rule\").",
        "c(cat(s, \"dish\")) :- hue(s). a(1) :- c(\"reddish\").",
        "c(s) :- hue(s); given(s). a(1) :- c(\"blue\").",
        "c(s) :- given(s), !hue(s). a(1) :- c(\"blue\").",
        "c(s) :- hue(s), s < \"h\", contains(\"e\", s).",
        "a(x) :- e(x, y), undeclared(x)."
      })
  void staysSilentUnlessItIsSure(String line) throws IOException {
    assertThat(slips(line)).isEmpty();
  }

  private List<String> slips(String line) throws IOException {
    Path file = Files.writeString(folder.resolve("p.dl"), PRELUDE + line);
    return Slips.of(new RuleFiles(List.of(file), List.of())).stream().map(Slip::message).toList();
  }
}
