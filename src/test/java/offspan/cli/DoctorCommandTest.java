package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import offspan.Needs;
import offspan.Toolchain;
import offspan.base.Packages;
import offspan.base.Packages.Manager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorCommandTest {
  /** Puts the programs that a script names into a folder, which becomes all of the path. */
  private static final String ONLY =
      """
      only() {
        mkdir -p bin
        for name in bash sh env java readlink find cksum stat locale mkdir flock touch mv rm grep offspan "$@"; do
          ln -s "$(command -v "$name")" bin
        done
        PATH=$PWD/bin
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"clang-19, C", "g++, C++", "gfortran, Fortran", "flang-new-19, Fortran"})
  void aCompilerThatWorksFindsBothRaces(String compiler, String language) {
    Needs.tools(compiler);
    Cli result = Cli.run("doctor", "--cc", compiler);

    assertThat(result.out())
        .contains(language + ": " + compiler + ", ", "libomp.so", "one between iterations")
        .doesNotContain("missing")
        .endsWith("Compilers that work in full: 1 of 1.\n");
    assertThat(result.status()).isZero();
  }

  @Test
  void itTriesWhatItFindsAndNamesWhatToInstall() {
    Cli result = Launcher.bash(folder, ONLY + "only clang-19 ld ar nm addr2line; offspan doctor");

    assertThat(result.out())
        .as(result.err())
        .containsPattern("missing: llvm-dwarfdump, so .*: apt-get install llvm-19")
        .containsPattern("C: .*/clang-19, .*\n  works: .*\n  works: ")
        .contains("Fortran: no compiler; for one, run apt-get install gfortran libomp-19-dev");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aCompilerThatIsNotThereIsAnError() {
    Cli.run("doctor", "--cc", "gfortran-99").assertRefused("apt-get install gfortran-99");
  }

  /** The environment links against glibc 2.28, and the recorder is built in it too. */
  @Test
  void aCondaEnvironmentIsEnoughWithoutRoot() {
    Path bin = Path.of(Toolchain.CHOSEN.compilerFor("a.c")).getParent();
    Cli result =
        Launcher.bash(
            folder,
            ONLY
                + """
                cp "$2" . && only && PATH=$1:$PATH && export CONDA_PREFIX=${1%/bin} XDG_CACHE_HOME=$PWD/cache
                offspan doctor --cc gcc; offspan run coarsen.c
                """,
            bin,
            Path.of("traces/loops/coarsen.c").toAbsolutePath());

    assertThat(result.out())
        .as(result.err())
        .contains("runs on " + bin.resolveSibling("lib/libomp.so"), "1 of 1.", "data race on ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ID=ubuntu;ID_LIKE=debian | apt-get install gcc-13-plugin-dev g++",
        "ID=\"rocky\";ID_LIKE=\"rhel centos fedora\" | dnf install gcc-plugin-devel gcc-c++",
        "NAME=not debian;ID=sles | conda install -c conda-forge gcc=13 gxx"
      })
  void eachKindOfSystemHasItsOwnPackages(String release, String command) {
    assertThat(
            Manager.ofRelease(release.replace(';', '\n'))
                .install(13, Packages.GCC_HEADERS, Packages.GXX))
        .isEqualTo(command);
  }
}
