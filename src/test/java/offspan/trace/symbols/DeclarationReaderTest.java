package offspan.trace.symbols;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import offspan.Needs;
import offspan.base.process.Subprocess;
import offspan.trace.Code;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeclarationReaderTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gcc", "clang-19"})
  void findsTheLocalsOfAUnitBeyondTheBudget(String compiler) throws IOException {
    Needs.tools(compiler);
    Files.writeString(
        folder.resolve("first.c"), "int unused(void) { int other = 1; return other; }");
    Files.writeString(
        folder.resolve("second.c"),
        """
        #include <stdio.h>
        int main(void) { short cells[5] = {0}; printf("%lu", (unsigned long) main + cells[1]); }
        """);
    run(compiler, "-g", "-no-pie", "first.c", "second.c", "-o", "program");
    Path program = folder.resolve("program");
    long main = Long.parseLong(run(program.toString()));
    List<Code.Local> locals = DeclarationReader.read(program, List.of(), List.of(main), 1).locals();
    assertThat(locals)
        .map(local -> local.function() + " " + local.name() + " " + local.size())
        .containsExactly("main cells 10");
  }

  private String run(String... command) {
    Subprocess.Result result =
        Subprocess.capture(new ProcessBuilder(command).directory(folder.toFile()), "");
    assertThat(result.status()).as(result.errors()).isZero();
    return result.output();
  }
}
