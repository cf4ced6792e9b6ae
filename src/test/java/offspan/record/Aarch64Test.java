package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import offspan.Needs;
import offspan.compile.NativeSources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Aarch64Test {
  @Test
  void theRecorderAndTheHooksBuild(@TempDir Path folder) throws IOException {
    Needs.tools("aarch64-linux-gnu-gcc");
    NativeSources.shipped().copyTo(folder);

    String header =
        new Workshop(folder)
            .run(
                """
                cp "$(clang-19 -print-resource-dir)/include/omp-tools.h" .
                cc="aarch64-linux-gnu-gcc -std=gnu11 -Wall -Wextra -Werror -I. -include log/oldest_glibc.h -fPIC -fvisibility=hidden -fexceptions"
                $cc -shared -Wl,-z,defs log/*.c recorder/*.c iterations/*.c libc/*.c -o recorder.so
                $cc -r hooks/*.c -o hooks.o
                readelf -h recorder.so hooks.o | grep Machine
                """);

    assertThat(header.lines()).hasSize(2).allMatch(line -> line.endsWith("AArch64"));
  }
}
