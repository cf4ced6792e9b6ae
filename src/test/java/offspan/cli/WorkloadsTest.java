package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmark's programs, at a small scale. */
class WorkloadsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bucketfill",
        "histogram",
        "matmul",
        "recursion",
        "spmv",
        "stencil",
        "tablelookup",
        "tasksort",
        "timesteps",
        "treesteps"
      })
  void theRacyVariantIsFoundAtItsLines(String name) throws IOException {
    LabelledProgram program =
        new LabelledProgram(Path.of("src/test/resources/workloads", name + ".c"));
    String scale = name.equals("spmv") || name.equals("tablelookup") ? "0.05" : "0.01";
    program.assertLines(program.run("--cflags=-O2 -DRACY", "--", scale));
  }
}
