package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private static final Path SOURCES = Path.of("src/test/resources/life").toAbsolutePath();

  @TempDir private Path folder;

  @Test
  void getsTwoTeamsOnOneCoreAndKeepsTheProgramOutOfTheReport() {
    Cli result =
        Launcher.bash(
            folder,
            """
            core=$(taskset -cp $$ | grep -oE '[0-9]+$')
            LC_ALL=C taskset -c "$core" offspan run "$1" --cflags="-DGREETING='\\"a b\\"'" --format json \\
              -- --threads '' -- $'\\303\\251'
            """,
            SOURCES.resolve("sizes.c"));
    assertThat(result.err())
        .contains("4 threads, 2 teams of 2 and 2, a b <--threads> <> <--> <é>\n");
    assertThat(result.out()).startsWith("{");
    assertThat(result.racingLines()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void linksLanguagesTogetherAndKeepsWhatItIsAskedTo() {
    Needs.tools("gfortran");
    Path kept = folder.resolve("kept");
    Path fortran = SOURCES.resolve("mixed.f90");
    Cli result =
        Cli.run("run", SOURCES.resolve("plugin.c"), fortran, "--keep", kept, "--format=json");
    assertThat(result.racingLines()).containsExactly("6-6");
    assertThat(Cli.check(kept).racingLines()).containsExactly("6-6");
    assertThat(kept.resolve("program")).isExecutable();
    assertThat(Path.of("plugin.mod")).doesNotExist();
  }

  @Test
  void aProgramThatDoesNotCompileCannotBeAnalysed() throws IOException {
    Path source = Files.writeString(folder.resolve("broken.c"), "int main(void) { return }\n");
    Cli result = Cli.run("run", source, "--keep", folder.resolve("kept"));
    assertThat(result).isEqualTo(new Cli(2, "", "offspan: the program does not compile\n"));
    assertThat(folder.resolve("kept")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang-19", "gcc"})
  void aCancelledRegionIsWellFormed(String compiler) {
    Needs.tools(compiler);
    String script = "OMP_CANCELLATION=true offspan run --cc $2 \"$1\"";
    assertThat(Launcher.bash(folder, script, SOURCES.resolve("cancel.c"), compiler).out())
        .isEqualTo("No race found.\n");
  }

  @Test
  void explainsMistakes() {
    Path source = SOURCES.resolve("sizes.c");
    assertRefused("absent.c: no such file", "run", "absent.c");
    assertRefused("pom.xml: not a C, C++ or Fortran source", "run", "pom.xml");
    assertRefused("name a source file before --", "run", "--", source);
    assertRefused("--threads must be at least 1", "run", source, "--threads", 0);
    assertRefused("--cflags: a ' is never closed", "run", source, "--cflags=-DX='a");
    assertRefused("left alone", "run", source, "--keep", SOURCES);
    assertRefused("would overwrite the input", "run", source, "--output", source);
  }

  private static void assertRefused(String message, Object... arguments) {
    Cli.run(arguments).assertRefused(message);
  }
}
