package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The recorder's strides, blocks and bitmaps lose no byte and invent none. */
class FootprintTest {
  private static final String WRITTEN =
      """
      WITH elements AS (
        SELECT DISTINCT
          (SELECT max(event) FROM events WHERE name = 'sync_region' AND event <= segment) AS round,
          (a.address + piece * stride + byte - g.address) // 4 AS i
        FROM accesses a, globals g, range(count) p(piece), range(0, length, 4) b(byte)
        WHERE g.name = 'cells' AND a.address BETWEEN g.address AND g.address + g.size - 1
      )
      SELECT count(*), sum(i * i % 1000003) FROM elements GROUP BY round ORDER BY round
      """;

  @ParameterizedTest
  @ValueSource(strings = {"-O0", "-O2"})
  void footprintsAreExact(String level, @TempDir Path kept) {
    Path source = Path.of("src/test/resources/recorder/patterns.c").toAbsolutePath();
    String script = "offspan run \"$1\" --cflags=$2 --keep . --output /dev/null";
    List<String> expected = Launcher.bash(kept, script, source, level).out().lines().toList();
    assertThat(expected).hasSizeGreaterThan(250);
    assertThat(Cli.run("sql", kept, WRITTEN, "--format=csv").out().lines().skip(1))
        .containsExactlyElementsOf(expected);
  }
}
