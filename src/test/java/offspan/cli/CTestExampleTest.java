package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CTestExampleTest {
  @Test
  void passesUntilTheProgramRaces(@TempDir Path folder) {
    Needs.tools("cmake");
    String script =
        """
        cp "$1"/* . && CC=offspan-cc cmake -B build >/dev/null
        attempt() { cmake --build build >/dev/null && ctest --test-dir build --output-on-failure; echo "status $?"; }
        attempt
        sed -i 's/ reduction.*//' dot.c && attempt
        """;
    assertThat(Launcher.bash(folder, script, Path.of("examples/ctest").toAbsolutePath()).out())
        .containsSubsequence(
            "100% tests passed", "status 0", "data race on sum", "dot-races (Failed)", "status 8");
  }
}
