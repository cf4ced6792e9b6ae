package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The verdict depends neither on the compiler nor on its optimiser. */
class OtherCompilationsTest {
  static Stream<LabelledProgram> structure() throws IOException {
    return LabelledProgram.under("structure");
  }

  static Stream<LabelledProgram> target() throws IOException {
    return LabelledProgram.under("target");
  }

  static Stream<Arguments> accesses() throws IOException {
    return LabelledProgram.under("accesses")
        .flatMap(
            program ->
                Stream.of(
                    Arguments.of(program, program.compiler("gcc", "g++", "gfortran"), "-O0"),
                    Arguments.of(program, program.compiler("gcc", "g++", "gfortran"), "-O2"),
                    Arguments.of(program, program.compiler("clang", "clang++", "flang"), "-O2")));
  }

  @ParameterizedTest
  @MethodSource("accesses")
  void eachPluginShowsTheAccessesOfTheSource(LabelledProgram program, String compiler, String level)
      throws IOException {
    Cli result = program.run("--cc", compiler, "--cflags=" + level);
    program.assertVerdict(result);
    program.assertLines(result);
  }

  @ParameterizedTest
  @CsvSource({
    "libraries/libc-calls-yes.c, gcc",
    "libraries/std-library-yes.cpp, g++",
    "libraries/std-library-no.cpp, g++",
    "libraries/locale-cache-no.cpp, g++",
    "constructs/heap-reductions-no.cpp, g++",
    "constructs/gcc-inscan-no.c, gcc",
    "libraries/fortran-io-yes.f90, flang-new-19"
  })
  void librariesAreSeenFromOtherCompilers(String name, String compiler) throws IOException {
    LabelledProgram program = new LabelledProgram(Path.of("src/test/resources/programs", name));
    Cli result = program.run("--cc", compiler, "--cflags=-O1");
    program.assertVerdict(result);
    program.assertLines(result);
  }

  @ParameterizedTest
  @ValueSource(strings = {"input-output-yes", "private-allocatable-no", "shared-temporary-yes"})
  void flangFindsTheSameLines(String name) throws IOException {
    LabelledProgram program =
        new LabelledProgram(Path.of("src/test/resources/programs/fortran", name + ".f90"));
    Cli result = program.run("--cc", "flang-new-19");
    program.assertVerdict(result);
    program.assertLines(result);
  }

  @ParameterizedTest
  @MethodSource({"structure", "target"})
  void gccGivesTheSameVerdict(LabelledProgram program) {
    program.assertVerdict(program.run("--cc", program.compiler("gcc", "g++", "gfortran")));
  }

  @ParameterizedTest
  @MethodSource("structure")
  void optimisedCodeGivesTheSameVerdict(LabelledProgram program) throws IOException {
    boolean wide = Files.readString(Path.of("/proc/cpuinfo")).contains(" avx2 ");
    program.assertVerdict(program.run("--cflags=-O2" + (wide ? " -mavx2" : "")));
  }
}
