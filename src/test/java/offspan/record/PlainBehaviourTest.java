package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import offspan.Toolchain;
import offspan.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A recorded program prints what it prints when its compiler alone has built it. */
class PlainBehaviourTest {
  static Stream<Arguments> programs() {
    return Stream.of("taskloops.cpp", "scratch.c", "routines.f90", "devices.c", "devices.F90")
        .flatMap(
            name -> Stream.of(arguments(name, Toolchain.GCC), arguments(name, Toolchain.CHOSEN)));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void recordingChangesNoResult(String name, Toolchain toolchain, @TempDir Path folder)
      throws IOException {
    String compiler = toolchain.compilerFor(name);
    Workshop shop = new Workshop(folder);
    shop.environment.put("CC", compiler);
    shop.environment.put(
        "SOURCE", Path.of("src/test/resources/compiling/plain", name).toAbsolutePath().toString());
    String plain = shop.run("$CC -fopenmp \"$SOURCE\" && ./a.out 2>&1");

    assertThat(
            shop.run(
                "offspan-cc --cc $CC \"$SOURCE\" && offspan record --output trace -- ./a.out 2>&1"))
        .isNotBlank()
        .isEqualTo(plain);
    Cli check = Cli.check(folder.resolve("trace"));
    assertThat(check.status()).as(check.out()).isZero();
  }
}
