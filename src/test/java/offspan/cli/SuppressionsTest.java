package offspan.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuppressionsTest {
  @TempDir static Path folder;
  private static Path trace;

  @BeforeAll
  static void record() {
    trace = folder.resolve("trace");
    assertThat(Cli.run("run", "src/test/resources/reports/callers.c", "--keep", trace).status())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "race:bump",
        "race_top:^b*p$",
        "race:^main$",
        "race:reports/*.c",
        "race:^program$",
        "race:main.omp_outlined",
        "race:^known$\nrace:^fresh$",
        "\uFEFF# why\r\n\r\n  race:bump  "
      })
  void aSuppressedRaceIsCountedAndDoesNotFail(String entries) throws IOException {
    assertThat(check(entries))
        .isEqualTo(new Cli(0, "1 race suppressed.\nNo other race found.\n", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "race_top:^known$",
        "race:^ump",
        "race:bum$",
        "race:^p*b*q",
        "race:^b.mp",
        "deadlock:bump"
      })
  void anEntryThatMatchesNothingIsListed(String entry) throws IOException {
    Cli result = check(entry);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).endsWith("unused suppression: " + entry + "\n1 race found.\n");
  }

  @Test
  void theSameLinesUnderAnotherCallerStillRace() throws IOException {
    assertThat(check("race:^known$").out())
        .startsWith("data race on second")
        .doesNotContain("unused");
    assertThat(check("race:^fresh$").out())
        .startsWith("data race on first")
        .doesNotContain("unused");
  }

  @Test
  void aModuleMatchesARaceOnItsGlobalThoughNoFrameLiesInIt() throws IOException {
    Path library = folder.resolve("libtally.so");
    Path own =
        Files.writeString(
            folder.resolve("tally.c"), "int tally; int *tally_at(void) { return &tally; }");
    Path user =
        Files.writeString(
            folder.resolve("user.c"),
            """
        int *tally_at(void);
        int main(void) {
          int *tally = tally_at();
        #pragma omp parallel
          ++*tally;
        }
        """);
    Path program = folder.resolve("user");
    Path run = folder.resolve("run");
    assertThat(Cli.run("cc", "-shared", "-fPIC", own, "-o", library).status()).isZero();
    assertThat(Cli.run("cc", user, library, "-o", program).status()).isZero();
    assertThat(Cli.run("record", "--output", run, "--", program).status()).isZero();
    Path entries = folder.resolve("modules");
    assertThat(
            Cli.run("check", run, "--suppressions", Files.writeString(entries, "race:libtally.so"))
                .status())
        .isZero();
    assertThat(
            Cli.run("check", run, "--suppressions", Files.writeString(entries, "race:libother.so"))
                .status())
        .isEqualTo(1);
  }

  @Test
  void aMistakeIsNamedWithItsLine() throws IOException {
    Cli result = check("# fine\nrce:bump");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("entries:2: expected a suppression");
  }

  @Test
  void onlyACommentMayBeInLatin1() throws IOException {
    Path file = Files.writeString(folder.resolve("latin"), "# René\nrace:bump\n# é", ISO_8859_1);
    assertThat(Cli.run("check", trace, "--suppressions", file).status()).isZero();
    Files.writeString(file, "# René\nrace:René\n", ISO_8859_1);
    Cli.run("check", trace, "--suppressions", file).assertRefused("latin:2: this is not UTF-8");
  }

  private static Cli check(String entries) throws IOException {
    return Cli.run(
        "check", trace, "--suppressions", Files.writeString(folder.resolve("entries"), entries));
  }
}
