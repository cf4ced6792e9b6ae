package offspan.trace.symbols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import offspan.base.process.Subprocess;

/**
 * A small executable with debug information, and a return address in it: that of the call on line
 * 4, in {@code leaf}, which is inlined into {@code main} on line 8.
 */
public record Program(Path executable, Path source, long returnAddress) {
  private static final String SOURCE =
      """
      #include <stdio.h>
      void probe(void) { printf("%lx", (unsigned long) __builtin_return_address(0)); }
      static inline __attribute__((always_inline)) void leaf(void) {
        probe();
      }
      int main(void) {
        /* What follows the call belongs to another line. */
        leaf();
        return 0;
      }
      """;

  /** Skips the test where there is no C compiler. */
  public static Program build(Path folder, String linking) throws IOException {
    assumeTrue(Subprocess.find("cc").isPresent(), "needs a C compiler");
    Path source = Files.writeString(folder.resolve("a program.c"), SOURCE);
    Path executable = folder.resolve("a program");
    run("cc", "-g", "-O0", "-fPIE", linking, "-o", executable.toString(), source.toString());
    return new Program(executable, source, Long.parseLong(run(executable.toString()), 16));
  }

  private static String run(String... command) {
    Subprocess.Result result = Subprocess.capture(new ProcessBuilder(command), "");
    assertThat(result.status()).as(result.errors()).isZero();
    return result.output();
  }
}
