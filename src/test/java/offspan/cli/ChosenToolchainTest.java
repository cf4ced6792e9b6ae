package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import offspan.Toolchain;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The labelled programs with the compilers in the folder {@code -Dtoolchain}. */
class ChosenToolchainTest {
  private static final String[] FOLDERS = System.getProperty("programs", "").split(",", -1);
  private static final String FLAGS = System.getProperty("flags", "-O0");

  @TestFactory
  List<DynamicNode> everyProgramKeepsItsLabel(@TempDir Path folder) throws IOException {
    return List.of(
        new Compilation(Toolchain.CHOSEN, FLAGS, LabelledProgram.inC(FOLDERS), folder).tests(),
        new Compilation(Toolchain.CHOSEN, FLAGS, LabelledProgram.inFortran(FOLDERS), folder)
            .tests());
  }
}
