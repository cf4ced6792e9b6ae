package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.Needs;
import offspan.base.process.Subprocess;
import offspan.cli.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plugins are built for the compiler at hand, and their absence never goes unsaid. */
class PluginsTest {
  private static final String PART =
      "int cells[2];\nvoid fill(int i) { cells[i] = 1; }\nvoid clash(void) { cells[0]++; }\n";
  private static final String MAIN =
      """
      void fill(int), clash(void);
      int main(int argc, char **argv) {
      #pragma omp parallel for num_threads(2)
        for (int i = 0; i < 2; i++) argc > 1 ? clash() : fill(i);
      }
      """;

  @TempDir private Path folder;
  private Workshop shop;

  @BeforeEach
  void writeSources() throws IOException {
    shop = new Workshop(folder);
    Files.writeString(folder.resolve("part.c"), PART);
    Files.writeString(folder.resolve("main.c"), MAIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang-16", "clang-22"})
  void otherReleasesOfClangLoadIt(String clang) {
    Needs.tools(clang);
    shop.environment.put("OFFSPAN_CC", clang);
    shop.run("offspan-cc -O2 main.c part.c && offspan record --output trace -- ./a.out clash");
    Cli check = Cli.check(folder.resolve("trace"));

    assertThat(check.racingLines()).containsExactly("3-3");
    assertThat(check.json().get("unchecked")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang --coverage", "clang -fprofile-instr-generate", "gcc --coverage"})
  void coverageCountersAreNoAccessesOfTheProgram(String command) {
    Needs.tools(command.split(" ")[0]);
    shop.run("offspan-" + command + " main.c part.c && offspan record --output trace -- ./a.out");

    assertThat(Cli.check(folder.resolve("trace")).status()).isZero();
  }

  @Test
  void manyCompilationsAtOnceShareOneBuild() {
    Needs.tools("gcc");
    shop.environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    shop.run("seq 4 | xargs -P 4 -I N offspan-gcc -c part.c -o N.o");

    assertThat(shop.run("nm 1.o 2.o 3.o 4.o | grep -c __offspan_access")).isEqualTo("4\n");
    assertThat(shop.run("ls cache/offspan/plugin-*")).isEqualTo("offspan.so\n");
  }

  @ParameterizedTest
  @CsvSource({"gcc, gcc-12-plugin-dev", "clang-19, llvm-19-dev"})
  void withoutHeadersTheWrapperSaysSoOnceAndTheReportNamesTheFiles(String compiler, String name)
      throws IOException {
    Needs.tools(compiler);
    shop.script(
        "bare",
        """
        #!/bin/sh
        [ "$*" = -print-file-name=plugin ] && exec echo plugin
        [ "$*" = -v ] || exec %1$s "$@"
        %1$s -v 2>&1 | grep -v InstalledDir >&2
        """
            .formatted(compiler));
    String compile = "XDG_CACHE_HOME=$PWD/cache offspan-cc --cc bare -c part.c";
    assertThat(shop.attempt(compile).errors()).containsOnlyOnce("apt-get install " + name);
    assertThat(shop.attempt(compile).errors()).isEmpty();
    shop.run("offspan-cc --cc " + compiler + " main.c part.o");
    shop.run(
        "offspan record --output racy -- ./a.out clash; offspan record --output clean -- ./a.out");
    Path clean = folder.resolve("clean");
    Path stored = folder.resolve("clean.duckdb");
    Cli.run("ingest", clean, "--output", stored);

    for (Path input : new Path[] {clean, stored}) {
      Cli check = Cli.check(input);
      JsonNode unchecked = check.json().get("unchecked");
      assertThat(check.status()).isZero();
      assertThat(unchecked.findValuesAsText("cause")).containsExactly("no_plugin");
      assertThat(unchecked.at("/0/file").asText()).endsWith("/part.c");
    }
    assertThat(Cli.run("check", clean).out())
        .containsPattern("not checked: .*/part.c\\.\nNo race found");
    assertThat(Cli.check(clean, "--fail-unchecked").status()).isEqualTo(3);
    assertThat(Cli.check(folder.resolve("racy"), "--fail-unchecked").status()).isEqualTo(1);
    Path report = Files.writeString(folder.resolve("report.json"), Cli.check(clean).out());
    assertThat(Cli.run("merge", report, "--fail-unchecked").status()).isEqualTo(3);
  }

  /** The compiler is one of a release to come, whose C++ compiler fails on the plugin. */
  @ParameterizedTest
  @CsvSource({"clang-19, clang, clang++", "gcc, gcc, g++-99"})
  void aPluginThatCannotBeBuiltIsTriedOnceAndTheLastLineSaysSo(
      String real, String family, String cxx) throws IOException {
    Needs.tools(real);
    shop.run("mkdir -p include/llvm/Passes && touch include/llvm/Passes/PassBuilder.h");
    shop.script(
        "future",
        """
        #!/bin/sh
        [ "$*" = -v ] || exec %s "$@"
        printf '%s version 99.1\\nInstalledDir: %s/bin\\n' >&2
        """
            .formatted(real, family, folder));
    shop.script(
        cxx,
        """
        #!/bin/sh
        [ "$*" = -v ] && exec future -v
        echo 'error: no such member' | tee -a '%s/tries' >&2
        exit 1
        """
            .formatted(folder));
    String compile = "XDG_CACHE_HOME=$PWD/cache offspan-cc --cc future -c ";
    Subprocess.Result result = shop.attempt(compile + "main.c; " + compile + "part.c");

    assertThat(result.errors())
        .containsOnlyOnce("99.1 is not supported: it cannot use Offspan's plugin");
    assertThat(folder.resolve("tries")).hasContent("error: no such member");
    assertThat(shop.run("cat cache/offspan/plugin-*/errors")).startsWith("error: no such member");
    shop.run(
        "offspan-cc --cc " + real + " main.o part.o && offspan record --output trace -- ./a.out");
    assertThat(Cli.run("check", folder.resolve("trace")).out())
        .containsPattern(
            "not checked: .*main.c, .*part.c.\nNo race found. Not checked: iterations .*")
        .endsWith("since the compiler " + family + " 99 is not supported.\n");
  }

  @ParameterizedTest
  @CsvSource({
    "gcc, gcc",
    "g++, g++",
    "gfortran, GNU Fortran",
    "clang, clang",
    "clang++, clang",
    "flang, flang"
  })
  void aWrapperNamedAfterACompilerRunsThatOne(String name, String answer) {
    Needs.tools(name);
    shop.environment.put("OFFSPAN_CC", "no-such-compiler");

    assertThat(shop.run("offspan-" + name + " --version")).contains(answer);
  }
}
