package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import offspan.Needs;
import offspan.cli.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Optimised or not, the recorder sees the accesses of the source, no others, and at their lines.
 */
class VisibilityTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/compiling");

  @ParameterizedTest
  @CsvSource({"clang, -O0", "clang, -O3 -march=native", "gcc, -O0", "gcc, -O3 -march=native"})
  void everyAccessIsSeenAtItsLine(String compiler, String options) throws IOException {
    String races = "atomic odd wide simd hoisted branch copy element";
    Path program = PROGRAMS.resolve("hidden.c");
    List<String> lines = Files.readAllLines(program);

    assertThat(run(program, compiler, options).racingLines())
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(races.split(" ")).map(name -> marked(lines, name)).toList());
  }

  @ParameterizedTest
  @CsvSource({"clang, -O3", "gcc, -Ofast"})
  void noAccessIsInvented(String compiler, String options) {
    Cli check = run(PROGRAMS.resolve("conditional.c"), compiler, options);

    assertThat(check.racingLines()).isEmpty();
    assertThat(check.status()).isZero();
  }

  private static Cli run(Path program, String compiler, String options) {
    Needs.tools(compiler);
    List<Object> arguments = new ArrayList<>(List.of("run", program, "--cflags=" + options));
    arguments.addAll(List.of("--format", "json", "--cc", compiler));
    return Cli.run(arguments.toArray());
  }

  private static String marked(List<String> lines, String name) {
    return String.join(
        "-",
        IntStream.rangeClosed(1, lines.size())
            .filter(number -> lines.get(number - 1).endsWith("// " + name))
            .mapToObj(String::valueOf)
            .toList());
  }
}
