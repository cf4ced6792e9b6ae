package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real programs, from source to report. */
class LabelledProgramsTest {
  static Stream<LabelledProgram> all() throws IOException {
    return LabelledProgram.under("");
  }

  @ParameterizedTest
  @MethodSource("all")
  void racesAreFoundAtTheirLinesByBothEnginesAndInShards(
      LabelledProgram program, @TempDir Path kept) throws IOException {
    Cli result = program.run("--keep", kept);
    program.assertVerdict(result);
    program.assertLines(result);
    for (String count : shardCounts(program)) {
      Shards.assertAgreeWith(result, kept, Integer.parseInt(count), kept);
    }
    if (Cli.souffleIsInstalled()) {
      assertThat(Cli.check(kept, "--engine=souffle").json()).isEqualTo(result.json());
    }
  }

  /** Each shard costs as much as a small check, so by default a fixed quarter is sharded. */
  private static List<String> shardCounts(LabelledProgram program) {
    String asked = System.getProperty("shards");
    if (asked != null) {
      return List.of(asked.split(",", -1));
    }
    return program.toString().hashCode() % 4 == 0 ? List.of("3") : List.of();
  }
}
