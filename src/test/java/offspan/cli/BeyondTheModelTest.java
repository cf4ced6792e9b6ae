package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import offspan.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one run cannot settle is said, and is neither a race nor clean. */
class BeyondTheModelTest {
  private static final Path PROGRAMS = Path.of("src/test/resources/programs");

  @TempDir Path kept;

  @Test
  void anObservedValueIsListedAndFailsOnlyAStrictCheck() {
    Cli result =
        new LabelledProgram(PROGRAMS.resolve("sync/flag-in-critical-no.c")).run("--keep", kept);
    assertThat(result.status()).isZero();
    assertThat(result.linesOf("handoffs")).containsExactly("8-16");
    assertThat(result.json().at("/handoffs/0/cell").asText()).startsWith("0x");
    assertThat(Cli.run("check", kept).out())
        .contains("1 pair of lines ordered only")
        .doesNotContain("letter");

    Cli strict = Cli.run("check", kept, "--strict");
    assertThat(strict.status()).isEqualTo(1);
    assertThat(strict.out()).contains("letter = 42").endsWith("1 race found.\n");
  }

  @Test
  void anUpdateInPlaceIsNoHandOffWithGccEither() throws IOException {
    LabelledProgram program =
        new LabelledProgram(PROGRAMS.resolve("sync/update-is-no-handoff-yes.c"));
    program.assertLines(program.run("--cc=gcc"));
  }

  @Test
  void aLibrarysThreadThatCallsBackIsNamed() {
    assertIncomplete(
        new LabelledProgram(Path.of("src/test/resources/recorder/library-thread.c")).run(),
        "threads of its own");
  }

  @Test
  void gccsDetachIsNamed() {
    Needs.tools("gcc");
    assertIncomplete(
        new LabelledProgram(PROGRAMS.resolve("tasks/detach-no.c")).run("--cc=gcc"), "detach");
  }

  @Test
  void thePapersModelDoesNotVouchForTasks() {
    assertIncomplete(
        new LabelledProgram(PROGRAMS.resolve("tasks/depend-diamond-no.c")).run("--model=paper"),
        "explicit tasks");
  }

  private static void assertIncomplete(Cli result, String cause) {
    assertThat(result.racingLines()).isEmpty();
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.json().get("warnings").toString()).contains(cause);
  }
}
