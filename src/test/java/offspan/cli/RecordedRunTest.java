package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.base.process.Subprocess;
import offspan.trace.recorded.Manifest;
import offspan.trace.recorded.TraceFolder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a trace holds, and what it admits to, for each way that a run can go. */
class RecordedRunTest {
  private static final Path SOURCES = Path.of("src/test/resources/life").toAbsolutePath();
  private static final String RACE = "18-18";

  @TempDir private static Path built;
  @TempDir private Path folder;

  @BeforeAll
  static void compile() {
    compile("endings.c", program(), "-fPIE", "-pie");
  }

  @ParameterizedTest
  @CsvSource({
    "abort, 134, cut short by signal 6",
    "segv, 139, cut short by signal 11",
    "kill, 137, cut short by signal 9",
    "_exit, 0, did not exit normally",
    "exit, 5, cut short"
  })
  void racesSurviveAnEndInsideARegion(String how, int status, String warning) {
    assertThat(record(program(), how, "racy").status()).isEqualTo(status);
    assertIncomplete(List.of(RACE), warning);
  }

  @Test
  void aCrashWithoutARaceIsNotClean() {
    record(program(), "abort");
    assertOnlyWarning("cut short by signal 6");
  }

  @Test
  void racesSurviveTheTimeout() {
    Cli recorded = record("--timeout", 2, program(), "hang", "racy");
    assertThat(recorded.status()).isEqualTo(124);
    assertThat(recorded.err()).contains("cut short by the timeout");
    assertIncomplete(List.of(RACE), "cut short by the timeout");
  }

  @ParameterizedTest
  @CsvSource({"return, 0", "fail, 7", "fork, 0"})
  void aRunThatExitsIsWholeWhateverItsStatus(String how, int status) {
    assertThat(record(program(), how)).isEqualTo(new Cli(status, "", ""));
    Cli checked = Cli.check(trace());
    assertThat(checked.status()).as(checked.out()).isZero();
  }

  @Test
  void aChildThatCallsExecIsRecordedApart() {
    assertThat(record(program(), "fork-exec").status()).isZero();
    assertThat(TraceFolder.processes(trace())).hasSize(2);
    assertComplete(RACE);
  }

  @Test
  void aForkedChildThatUsesOpenMpIsOwnedUpTo() {
    assertThat(record(program(), "fork-openmp").status()).isZero();
    assertOnlyWarning("forked child");
  }

  @Test
  void aProcessThatOutlivesItsScriptIsAwaited() {
    String script =
        "\"$0\" hang racy & until ls \"$OFFSPAN_TRACE\"/*/thread-1.*; do sleep 0.1; done";
    Cli recorded = record("--timeout", 2, "sh", "-c", "exec >/dev/null 2>&1;" + script, program());
    assertThat(recorded.status()).isEqualTo(124);
    assertIncomplete(List.of(RACE), "cut short by the timeout");
  }

  @Test
  void aFullDiskSparesTheProgramAndIsReported() {
    assertThat(record(program(), "fill").status()).isZero();
    assertOnlyWarning("size limit");
  }

  @Test
  void aLimitOnFilesThatLeavesRoomForNoLogSparesTheProgram() {
    assertThat(record("bash", "-c", "ulimit -f 16; exec \"$0\" fail", program()).status())
        .isEqualTo(7);
    assertIncomplete(List.of(), "size limit (ulimit -f)");
  }

  @Test
  void thatLimitStillEndsAProgramThatExceedsItItself() {
    assertThat(record(program(), "fill", "racy", folder.resolve("large")).status())
        .isEqualTo(128 + 25);
  }

  @Test
  void aMovedTraceNeedsNoProgram() throws IOException {
    Path fixed = folder.resolve("not position-independent");
    compile("endings.c", fixed, "-fno-pie", "-no-pie");
    Path first = folder.resolve("first place");
    assertThat(Cli.run("record", "-o", first, fixed, "return", "racy").status()).isZero();
    Files.delete(fixed);
    Files.move(first, trace());
    assertComplete(RACE);
    assertThat(Manifest.read(TraceFolder.processes(trace()).get(0)).globals())
        .anyMatch(global -> global.name().equals("own_cells") && global.size() == 256);
  }

  @Test
  void aPlainHostMayLoadAnInstrumentedLibrary() {
    Path library = folder.resolve("libplugin.so");
    compile("plugin.c", library, "-shared", "-fPIC");
    Path host = plainlyCompiled("host.c", "-ldl");
    assertThat(record(host, library).status()).isZero();
    assertComplete("6-6");
  }

  @Test
  void aPlainProgramIsNotClean() {
    Cli recorded = record(plainlyCompiled("endings.c", "-fopenmp"), "return", "racy");
    assertThat(recorded.err()).contains("nothing was instrumented");
    assertIncomplete(List.of(), "nothing was instrumented");
  }

  @Test
  void aDisabledToolIsNamed() {
    record("env", "OMP_TOOL=disabled", program(), "return", "racy");
    assertOnlyWarning("OMPT did not attach: OMP_TOOL=disabled is set");
  }

  @Test
  void anotherToolIsNamed() {
    Path tool = plainlyCompiled("other-tool.c", "-shared", "-fPIC");
    record("env", "LD_PRELOAD=" + tool, program(), "return", "racy");
    assertOnlyWarning("another OMPT tool");
  }

  @Test
  void aHardPauseCostsOnlyWhatFollowsIt() {
    assertThat(record(program(), "pause-last", "racy").err()).isEmpty();
    assertComplete(RACE);
    record(program(), "pause-between");
    assertOnlyWarning("as by omp_pause_hard");
  }

  @Test
  void aProgramThatNeedsNoRuntimeIsRecordedWithoutComplaint() {
    compile("serial.c", folder.resolve("serial"));
    assertThat(record(folder.resolve("serial"))).isEqualTo(new Cli(0, "", ""));
    assertOnlyWarning("the run reached no parallel region");
    record(folder.resolve("serial"), "crash");
    assertOnlyWarning("cut short by signal");
  }

  @Test
  void ranksThatDoNotOverlapBothStay() {
    Launcher.bash(
        folder,
        """
        PMIX_RANK=0 offspan record -o trace -- "$1" return racy
        PMIX_RANK=1 offspan run "$2" --keep trace -- return >run.txt
        """,
        program(),
        SOURCES.resolve("endings.c"));
    assertThat(folder.resolve("run.txt")).hasContent("No race found.");
    assertComplete(RACE);
    assertThat(Cli.check(trace()).err()).contains("holds ranks 0-1; the launcher did not say");
  }

  @Test
  void libgompIsNamed() {
    Needs.tools("gcc");
    Path library = folder.resolve("libplugin.so");
    compile("plugin.c", library, "-shared", "-fPIC");
    record(plainlyCompiled("host.c", "-ldl", "-Wl,--no-as-needed", "-lgomp"), library);
    assertThat(Cli.check(trace()).json().get("warnings").toString()).contains("libgomp was loaded");
  }

  @Test
  void oneThreadIsNotClean() {
    record("env", "OMP_THREAD_LIMIT=1", "KMP_WARNINGS=0", program(), "return", "racy");
    assertIncomplete(List.of(), "thread");
  }

  @Test
  void aNewTraceReplacesTheOldAndNothingElse() throws IOException {
    record(program(), "return", "racy");
    Path notes = Files.writeString(trace().resolve("notes"), "mine");
    record(program(), "return");
    assertThat(Cli.check(trace()).status()).isZero();
    assertThat(notes).hasContent("mine");

    Path copy = Files.createDirectory(trace().resolve("recording-1f.bak"));
    record(program(), "return");
    assertThat(copy).exists();
  }

  @Test
  void aRunThatRecordsNothingReplacesNothing() {
    record(program(), "return", "racy");
    assertThat(record("true").err()).contains("the earlier recording is kept");
    assertIncomplete(List.of(RACE), "nothing was instrumented");
  }

  @ParameterizedTest
  @CsvSource({"'touch go; wait', :", ":, 'touch go; until [ -e done ]; do sleep 0.1; done'"})
  void recordingsThatOverlapBothStay(String afterSecond, String withinSecond) {
    Launcher.bash(
        folder,
        """
        first='touch begun; until [ -e go ]; do sleep 0.1; done; exec "$0" return racy'
        { offspan record -o trace -- sh -c "$first" "$1"; touch done; } &
        until [ -e begun ] || [ -e done ]; do sleep 0.1; done
        offspan record -o trace -- sh -c "$3"'; exec "$0" return' "$1"
        eval "$2"
        """,
        program(),
        afterSecond,
        withinSecond);
    assertThat(TraceFolder.recordings(trace())).hasSize(2);
    assertComplete(RACE);
  }

  @Test
  void aRuntimeThatLacksCallbacksIsNamed() {
    compile("refusing-runtime.c", folder.resolve("refusing"));
    assertThat(record(folder.resolve("refusing")).err()).contains("lacks OMPT's work; use");
    assertIncomplete(List.of(), "lacks OMPT's work");
  }

  @Test
  void aMistakeCostsNoTrace() {
    record(program(), "return", "racy");
    assertThat(record(folder.resolve("absent")).err()).contains("no such executable");
    assertThat(record("--timeout", 0, program()).err()).contains("--timeout must be");
    assertComplete(RACE);
  }

  @Test
  void aFolderThatIsNoTraceIsLeftAlone() throws IOException {
    Files.writeString(Files.createDirectory(trace()).resolve("format"), "mine");
    Cli refused = record(program(), "return");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("left alone");
    assertThat(trace().toFile().list()).containsExactly("format");
    assertThat(trace().resolve("format")).hasContent("mine");
  }

  @Test
  void aSignalThatEndsSeveralProcessesHasOneWarning() {
    record("sh", "-c", "\"$0\" _exit; exec \"$0\" abort", program());
    assertOnlyWarning("cut short by signal 6");
  }

  @Test
  void aKilledRecordingHasOneWarning() {
    Launcher.bash(
        folder,
        "offspan record -o trace sh -c '\"$0\" return; kill -KILL $PPID' \"$1\"",
        program());
    assertOnlyWarning("cut short by the end of offspan itself");
  }

  @Test
  void aShardWithoutATeamOfTwoDoesNotSpeakForTheRun() {
    record(program(), "alone");
    Shards.assertAgreeWith(Cli.check(trace()), trace(), 2, folder);
    record("env", "OMP_THREAD_LIMIT=1", "KMP_WARNINGS=0", program(), "alone");
    Shards.assertAgreeWith(Cli.check(trace()), trace(), 2, folder);
  }

  private void assertOnlyWarning(String warning) {
    Cli checked = Cli.check(trace());
    assertThat(checked.status()).isEqualTo(3);
    assertThat(checked.json().get("warnings")).singleElement().asString().contains(warning);
  }

  private void assertComplete(String race) {
    Cli checked = Cli.check(trace());
    assertThat(checked.racingLines()).containsExactly(race);
    assertThat(checked.json().get("complete").asBoolean()).as(checked.err()).isTrue();
  }

  private void assertIncomplete(List<String> races, String warning) {
    Cli checked = Cli.check(trace());
    assertThat(checked.racingLines()).isEqualTo(races);
    assertThat(checked.status()).isEqualTo(races.isEmpty() ? 3 : 1);
    assertThat(checked.json().get("complete").asBoolean()).isFalse();
    assertThat(checked.json().get("warnings").toString()).contains(warning);
  }

  private Cli record(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of("record", "-o", trace()), Stream.of(arguments)).toArray());
  }

  private Path trace() {
    return folder.resolve("trace");
  }

  private static Path program() {
    return built.resolve("endings");
  }

  private static void compile(String source, Path output, String... flags) {
    Stream<Object> common = Stream.of("cc", "-fopenmp", SOURCES.resolve(source), "-o", output);
    assertThat(Cli.run(Stream.concat(common, Stream.of(flags)).toArray()).status()).isZero();
  }

  private Path plainlyCompiled(String source, String... flags) {
    Path output = folder.resolve("plain");
    ProcessBuilder clang =
        new ProcessBuilder("clang-19", SOURCES.resolve(source).toString(), "-o", output.toString());
    clang.command().addAll(List.of(flags));
    assertThat(Subprocess.capture(clang, "")).isEqualTo(new Subprocess.Result(0, "", ""));
    return output;
  }
}
