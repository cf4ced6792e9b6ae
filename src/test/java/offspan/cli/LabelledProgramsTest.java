package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import offspan.Toolchain;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real programs, from source to report, with the compilers that Offspan takes by default. */
class LabelledProgramsTest {
  @TempDir private Path folder;

  @TestFactory
  Stream<DynamicNode> inCAndCxx() throws IOException {
    return new Compilation(Toolchain.LLVM, "-O0", LabelledProgram.inC(""), folder)
        .testsInEveryWay();
  }

  @TestFactory
  Stream<DynamicNode> inFortran() throws IOException {
    return new Compilation(Toolchain.GCC, "-O0", LabelledProgram.inFortran(""), folder)
        .testsInEveryWay();
  }

  @TestFactory
  DynamicNode optimised() throws IOException {
    boolean wide = Files.readString(Path.of("/proc/cpuinfo")).contains(" avx2 ");
    String flags = wide ? "-O2 -mavx2" : "-O2";
    return new Compilation(
            Toolchain.LLVM, flags, LabelledProgram.inC("accesses", "structure"), folder)
        .tests();
  }
}
