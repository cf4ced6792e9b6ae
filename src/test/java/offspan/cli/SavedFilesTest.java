package offspan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Text inputs give the same result however they were saved. */
class SavedFilesTest {
  @TempDir Path folder;

  static Stream<Function<String, byte[]>> ways() {
    return Stream.of(
        text -> ("\uFEFF" + text).getBytes(UTF_8),
        text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
        text -> text.getBytes(StandardCharsets.UTF_16BE),
        text -> ("\n" + text.replace("\n", "\n\n")).getBytes(UTF_8),
        text -> text.stripTrailing().getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void everyKindReadsAlike(Function<String, byte[]> way) throws IOException {
    Path sword = Path.of("traces/sword-master-critical");
    Launcher.bash(folder, "cp -r \"$1\" .", sword.resolve("sword_data").toAbsolutePath());
    Map<String, String> files =
        Map.of(
            "log", Files.readString(Path.of("traces/paper/nowait.jsonl")),
            "symbols.tsv", Files.readString(sword.resolve("symbols.tsv")),
            "suppressions", "# é\nrace:nowait.c\n",
            "rules.dl", ".decl pair(a: symbol, b: number)\n.input pair\n.output pair\n",
            "pair.facts", "é\t1\nb\t2\n");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), way.apply(file.getValue()));
    }
    Cli result =
        Cli.check(folder, folder.resolve("log"), "--suppressions", folder.resolve("suppressions"));
    assertThat(result.racingLines()).containsExactly("8-10");
    assertThat(result.linesOf("suppressed")).containsExactly("11-15");
    assertThat(Cli.run("datalog", folder.resolve("rules.dl"), "-F", folder, "-D", "-").out())
        .contains("é\t1\n", "b\t2\n");
  }
}
