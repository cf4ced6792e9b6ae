package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.provider.ValueSource;

/** The wrappers as build systems use them. */
class DropInTest {
  @TempDir private Path folder;
  private Workshop shop;

  @BeforeEach
  void copyProject() throws IOException {
    shop = new Workshop(folder);
    shop.environment.put(
        "PROJECT", Path.of("src/test/resources/compiling/project").toAbsolutePath().toString());
    shop.run("cp -R \"$PROJECT\"/. .");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "gcc"})
  void makeBuildsAReleaseWhoseLibrariesAreChecked(String compiler) {
    Needs.tools("make", "gcc");
    shop.environment.put("OFFSPAN_CC", compiler);
    shop.run("CC=offspan-cc make -j3");

    assertThat(folder.resolve("main.d")).content().contains("main.o: main.c include/parts.h");
    assertThat(shop.run("readelf -d program")).contains("libomp").doesNotContain("libgomp", "tsan");
    assertRacesInBothLibraries("./program");
  }

  @Test
  void cmakeFindsOpenMp() {
    Needs.tools("cmake");
    shop.run("CC=offspan-cc cmake -B build -DCMAKE_BUILD_TYPE=Release && cmake --build build -j3");

    assertRacesInBothLibraries("build/program");
  }

  @Test
  void takesStandardInputResponseFilesAndSeveralSources() throws IOException {
    Files.writeString(
        folder.resolve("options"), "-I include '-DGREETING=\"a, b\"' -x c - archive.c");
    Files.writeString(
        folder.resolve("text"), "int puts(const char *); int main() { puts(GREETING); }");

    assertThat(shop.run("offspan-cc @options -o 'a b' <text && './a b'")).isEqualTo("a, b\n");
  }

  @Test
  void stopsWhereItIsToldTo() {
    assertThat(shop.run("offspan-cc -S -Iinclude archive.c -o -")).contains("__offspan_access");
    assertThat(shop.run("offspan-cc -MM -MT x -Iinclude main.c"))
        .isEqualTo("x: main.c include/parts.h\n");
    assertThat(shop.run("offspan-c++ --cc=clang++-19 --version"))
        .isEqualTo(shop.run("clang++-19 --version"));
  }

  @Test
  void fortranModulesCompileSeparately() throws IOException {
    Needs.tools("gfortran");
    Files.writeString(folder.resolve("m.f90"), "module m\ninteger :: n = 0\nend module\n");
    Files.writeString(
        folder.resolve("p.F90"),
        "use m\n!$omp parallel num_threads(2)\nn = _OPENMP\n!$omp end parallel\nend\n");
    shop.run(
        "offspan-fc -Werror -c m.f90 && offspan-fc -O2 p.F90 m.o && offspan record --output trace -- ./a.out");

    assertThat(Cli.check(folder.resolve("trace")).racingLines()).containsExactly("3-3");
  }

  @Test
  void anErrorIsTheCompilersOwnAndLeavesNoOldObject() {
    Subprocess.Result result = shop.attempt("touch main.o; offspan-cc -c main.c");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.errors())
        .contains("main.c:1:10", "'parts.h' file not found")
        .doesNotContain("offspan:");
    assertThat(folder.resolve("main.o")).doesNotExist();
  }

  @Test
  void aClangThatIsTooOldForThePluginStillInstruments() throws IOException {
    shop.script(
        "mpicc",
        """
        #!/bin/sh
        [ "$*" = -v ] && exec echo 'clang version 11.0.1' >&2
        exec "$(command -v clang-19 || command -v clang)" "$@"
        """);
    Subprocess.Result result =
        shop.attempt("XDG_CACHE_HOME=$PWD/cache offspan-cc --cc mpicc -S -Iinclude archive.c -o -");

    assertThat(result.status()).isZero();
    assertThat(result.errors()).contains("clang version 11.0.1 is too old");
    assertThat(result.output()).contains("__tsan_write4");
  }

  @Test
  void saysWhatToInstallAndNeverWrapsItself() {
    assertThat(shop.attempt("offspan-cc --cc clang-99 main.c").errors())
        .contains("apt-get install clang-99 libomp-99-dev");
    assertThat(shop.attempt("PATH=$PWD/bin offspan fc a.f90").errors())
        .contains("apt-get install gfortran libomp-19-dev");
    assertThat(shop.attempt("OFFSPAN_CC=offspan-cc offspan-cc main.c").errors())
        .contains("not a wrapper of Offspan's");
  }

  private void assertRacesInBothLibraries(String program) {
    shop.run("offspan record --output trace -- " + program);
    assertThat(Cli.check(folder.resolve("trace")).racingLines()).containsExactly("5-5", "6-6");
  }
}
