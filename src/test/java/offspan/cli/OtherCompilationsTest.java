package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The verdict depends neither on the compiler nor on its optimiser. */
class OtherCompilationsTest {
  static Stream<LabelledProgram> structure() throws IOException {
    return LabelledProgram.under("structure");
  }

  static Stream<LabelledProgram> target() throws IOException {
    return LabelledProgram.under("target");
  }

  @ParameterizedTest
  @MethodSource({"structure", "target"})
  void gccGivesTheSameVerdict(LabelledProgram program) {
    program.assertVerdict(
        program.run("--cc", program.file().toString().endsWith(".cpp") ? "g++" : "gcc"));
  }

  @ParameterizedTest
  @MethodSource("structure")
  void optimisedCodeGivesTheSameVerdict(LabelledProgram program) throws IOException {
    boolean wide = Files.readString(Path.of("/proc/cpuinfo")).contains(" avx2 ");
    program.assertVerdict(program.run("--cflags=-O2" + (wide ? " -mavx2" : "")));
  }
}
