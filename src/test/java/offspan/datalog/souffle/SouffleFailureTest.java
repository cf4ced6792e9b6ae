package offspan.datalog.souffle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import offspan.base.OffspanException;
import offspan.base.duckdb.DuckDb;
import offspan.datalog.ColumnType;
import offspan.datalog.RuleFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which Soufflé can fail, played by scripts. */
class SouffleFailureTest {
  private static final String PASS_PROBE =
      "case \"$*\" in *probe.dl) echo 4294967296; exit;; esac\n";
  private static final RuleFiles NO_RULES = new RuleFiles(List.of(), List.of());

  @TempDir Path folder;

  static Path script(Path folder, String body) throws IOException {
    Path script = Files.writeString(folder.resolve("fake souffle"), "#!/bin/sh\n" + body + "\n");
    return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void aMissingProgramNamesTheVariable() {
    assertThatThrownBy(() -> Souffle.find(folder.resolve("absent").toString()))
        .isInstanceOf(OffspanException.class)
        .hasMessageContainingAll("OFFSPAN_SOUFFLE", "absent", "--engine embedded");
  }

  @ParameterizedTest
  @CsvSource({
    "echo 'Word size: 64 bits'; echo 0, 32-bit numbers",
    "echo hello, does not answer as Soufflé does",
    "echo 'libffi.so is missing' >&2; exit 127, libffi.so is missing"
  })
  void anUnfitProgramIsRefused(String body, String problem) throws IOException {
    String fake = script(folder, body).toString();
    assertThatThrownBy(() -> Souffle.find(fake))
        .isInstanceOf(OffspanException.class)
        .hasMessageContainingAll(fake, problem);
  }

  @ParameterizedTest
  @CsvSource({
    "kill -SEGV $$, crashed with signal 11",
    "kill -KILL $$, lack of memory",
    "exit 3, exit status 3",
    "exit 0, without writing race"
  })
  void aFailedRunGivesNoResult(String body, String problem) throws Exception {
    Souffle fake = Souffle.find(script(folder, PASS_PROBE + body).toString());
    SouffleEngine engine = new SouffleEngine(NO_RULES, fake);
    try (Connection db = DuckDb.open(folder)) {
      assertThatThrownBy(
              () -> engine.evaluate(db, Map.of(), Map.of("race", List.of(ColumnType.NUMBER))))
          .isInstanceOf(OffspanException.class)
          .hasMessageContaining(problem);
    }
  }

  /** SIGTERM takes the path of Ctrl-C through the JVM, and no parent can have it ignored. */
  @Test
  @Timeout(120)
  void anInterruptLeavesNoProcessAndNoFile() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Path started = folder.resolve("started");
    assertThat(new ProcessBuilder("mkfifo", started.toString()).start().waitFor()).isZero();
    Path fake = script(folder, PASS_PROBE + "sleep 600 &\necho >\"$STARTED\"\nwait");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    ProcessBuilder command = new ProcessBuilder(java, "-cp", classes, Interrupted.class.getName());
    command.environment().put(Souffle.VARIABLE, fake.toString());
    command.environment().put("TMPDIR", scratch.toString());
    command.environment().put("STARTED", started.toString());

    Process offspan = command.start();
    try (BufferedReader signal = Files.newBufferedReader(started)) {
      assertThat(signal.readLine()).isEmpty();
    }
    List<ProcessHandle> children = offspan.descendants().toList();
    offspan.destroy();
    offspan.waitFor();

    assertThat(children).hasSize(2);
    for (ProcessHandle child : children) {
      // A killed process that nobody has reaped yet counts as alive, but has no command.
      while (child.info().command().isPresent()) {
        Thread.sleep(10);
      }
    }
    assertThat(scratch).isEmptyDirectory();
  }

  /** The process that is interrupted. */
  static final class Interrupted {
    private Interrupted() {}

    public static void main(String[] arguments) {
      new SouffleEngine(NO_RULES).run(Path.of("."), Path.of("-"), new PrintWriter(System.out));
    }
  }
}
