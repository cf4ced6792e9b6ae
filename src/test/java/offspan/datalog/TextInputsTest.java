package offspan.datalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.datalog.souffle.StagedRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules and facts, as people type and save them. */
class TextInputsTest {
  @TempDir Path folder;

  @Test
  void aCommentMayBeInLatin1() throws IOException {
    RuleFiles rules =
        latin1("/// Größe\n.decl a(x: symbol) /* é\nÿ */ .output a\na(\"//\"). // café");
    new EmbeddedEngine(rules).run(folder, folder, new PrintWriter(new StringWriter()));
    assertThat(Programs.rows(folder, "a")).containsExactly("//");
    assertThat(new StagedRules(rules).text()).contains("// caf\uFFFD\n");
  }

  @Test
  void aSymbolMayNot() throws IOException {
    RuleFiles rules = latin1(".decl a(x: symbol) // é\na(\"// é\").\n");
    assertThatThrownBy(() -> new EmbeddedEngine(rules))
        .hasMessageContaining("p.dl:2:7: this is not UTF-8 text");
  }

  @Test
  void anyCharacterIsFineInUtf8() throws IOException {
    String symbol = "\uFFFD" + Character.toString(0x1F3FF);
    Programs.run(folder, ".decl a(x: symbol) .output a a(\"" + symbol + "\").");
    assertThat(Programs.rows(folder, "a")).containsExactly(symbol);
  }

  @Test
  void spacesAroundNumbersAndLinesOfSpacesAreIgnored() throws IOException {
    Files.writeString(folder.resolve("a.facts"), "1 \t 2  \n   \n \t\n3\t4\n");
    Programs.run(folder, ".decl a(x: number, y: number) .input a .output a");
    assertThat(Programs.rows(folder, "a")).containsExactly("1 2", "3 4");
  }

  @Test
  void spacesInSymbolsCount() throws IOException {
    Files.writeString(folder.resolve("two.facts"), "a \tb\n  \n \t\n");
    Files.writeString(folder.resolve("one.facts"), "  \n");
    Programs.run(
        folder,
        ".decl two(x: symbol, y: symbol) .decl one(x: symbol) .input one, two .output one, two");
    assertThat(Files.readString(folder.resolve("two.csv"))).isEqualTo(" \t\na \tb\n");
    assertThat(Files.readString(folder.resolve("one.csv"))).isEqualTo("  \n");
  }

  private RuleFiles latin1(String program) throws IOException {
    Path file = Files.writeString(folder.resolve("p.dl"), program, ISO_8859_1);
    return new RuleFiles(List.of(file), List.of());
  }
}
