package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import offspan.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A recorded program prints what it prints when its compiler alone has built it. */
class PlainBehaviourTest {
  @ParameterizedTest
  @CsvSource({"taskloops.cpp, g++", "scratch.c, gcc", "routines.f90, gfortran"})
  void recordingChangesNoResult(String name, String compiler, @TempDir Path folder)
      throws IOException {
    Workshop shop = new Workshop(folder);
    shop.environment.put("CC", compiler);
    shop.environment.put(
        "SOURCE", Path.of("src/test/resources/compiling/plain", name).toAbsolutePath().toString());
    String plain = shop.run("$CC -fopenmp \"$SOURCE\" && ./a.out");

    assertThat(
            shop.run("offspan-cc --cc $CC \"$SOURCE\" && offspan record --output trace -- ./a.out"))
        .isNotBlank()
        .isEqualTo(plain);
    Cli check = Cli.check(folder.resolve("trace"));
    assertThat(check.status()).as(check.out()).isZero();
  }
}
