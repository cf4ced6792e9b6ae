package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks an input in shards. */
final class Shards {
  private Shards() {}

  static Path write(Path input, int index, int count, Path folder, Object... options) {
    Path report = folder.resolve(index + "-of-" + count + ".json");
    Cli result =
        Cli.check(
            Stream.concat(
                    Stream.of(input, "--shard", index + "/" + count, "--output", report),
                    Stream.of(options))
                .toArray());
    assertThat(result.status()).as(result.err()).isNotEqualTo(2);
    return report;
  }

  static Cli merged(Path input, int count, Path folder) {
    Stream<Path> reports =
        IntStream.rangeClosed(1, count).mapToObj(index -> write(input, index, count, folder));
    return Cli.run(Stream.concat(Stream.of("merge", "--format=json"), reports).toArray());
  }

  static void assertAgreeWith(Cli whole, Path input, int count, Path folder) {
    Cli merged = merged(input, count, folder);
    assertThat(merged.status()).as(merged.out()).isEqualTo(whole.status());
    assertThat(merged.racingLines()).isEqualTo(whole.racingLines());
    assertThat(merged.linesOf("handoffs")).isEqualTo(whole.linesOf("handoffs"));
    assertThat(merged.json().get("warnings")).isEqualTo(whole.json().get("warnings"));
  }
}
