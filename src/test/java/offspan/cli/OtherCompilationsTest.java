package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import offspan.Toolchain;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The verdict depends neither on the compiler nor on its optimiser. */
class OtherCompilationsTest {
  private static final String[] OPTIMISED = {"accesses", "libraries", "constructs"};

  @TempDir private Path folder;

  @TestFactory
  List<DynamicNode> gcc() throws IOException {
    return List.of(
        tests(Toolchain.GCC, "-O0", LabelledProgram.inC("")),
        tests(Toolchain.GCC, "-O2", LabelledProgram.inC(OPTIMISED)),
        tests(Toolchain.GCC, "-O2", LabelledProgram.inFortran("")));
  }

  @TestFactory
  List<DynamicNode> flang() throws IOException {
    return List.of(
        tests(Toolchain.LLVM, "-O0", LabelledProgram.inFortran("")),
        tests(Toolchain.LLVM, "-O2", LabelledProgram.inFortran("accesses", "libraries")));
  }

  private DynamicNode tests(Toolchain toolchain, String flags, List<LabelledProgram> programs)
      throws IOException {
    return new Compilation(toolchain, flags, programs, folder).tests();
  }
}
