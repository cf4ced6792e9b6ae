package offspan.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import offspan.Needs;
import offspan.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program's own functions and variables may have the C library's names, wherever they lie. */
class OwnNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clang-19 | offspan-cc -O2 main.c user.c own.c
          clang-19 | $CC -std=c11 -c own.c && ar rc libown.a own.o && offspan-cc -fno-pie -no-pie main.c user.c libown.a
          clang-19 | $CC -std=c11 -shared -fPIC own.c -o own.so && offspan-cc -Wl,-z,now main.c user.c ./own.so
          clang-19 | offspan-cc -shared -fPIC user.c -o user.so && offspan-cc -rdynamic main.c own.c ./user.so
          gcc      | offspan-cc -O2 -fno-plt main.c user.c own.c
          gcc      | offspan-cc -shared -fPIC own.c -o own.so && offspan-cc -fuse-ld=gold main.c user.c ./own.so
          """)
  void noneIsCaptured(String compiler, String build, @TempDir Path folder) throws IOException {
    Needs.tools(compiler);
    Workshop shop = new Workshop(folder);
    shop.environment.put("CC", compiler);
    shop.environment.put("OFFSPAN_CC", compiler);
    shop.run(
        "cp '%s'/* .".formatted(Path.of("src/test/resources/compiling/names").toAbsolutePath()));
    shop.run(build.replace("offspan-cc", "offspan-cc -std=c11"));
    String expected = "[5] 112.5 1 1\ndone\n";

    assertThat(shop.run("./a.out")).isEqualTo(expected);
    assertThat(shop.run("offspan record --output trace -- ./a.out")).isEqualTo(expected);
    Cli check = Cli.check(folder.resolve("trace"));
    assertThat(check.json().get("warnings")).isEmpty();
    assertThat(check.json().get("races"))
        .map(race -> race.at("/memory/name").asText())
        .containsExactly("name");
  }
}
