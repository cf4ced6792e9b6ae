package offspan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import offspan.Needs;
import offspan.Toolchain;
import offspan.base.process.Subprocess;
import org.junit.jupiter.api.DynamicNode;

/** Holds labelled programs to their labels, as one toolchain builds them with some flags. */
final class Compilation {
  private final Toolchain toolchain;
  private final List<String> flags;
  private final List<LabelledProgram> programs;
  private final Path folder;
  private Bundle bundle;

  /** The programs are all in Fortran, or all in C and C++. */
  Compilation(Toolchain toolchain, String flags, List<LabelledProgram> programs, Path parent)
      throws IOException {
    this.toolchain = toolchain;
    this.flags = List.of(flags.split(" "));
    this.programs = programs;
    this.folder = Files.createTempDirectory(parent, "build");
  }

  /** One test for each program. */
  DynamicNode tests() {
    List<DynamicNode> tests = new ArrayList<>();
    programs.forEach(program -> tests.add(dynamicTest(program.toString(), () -> judge(program))));
    if (!programs.stream().allMatch(this::runsAlone)) {
      tests.add(dynamicTest("nothing else is wrong", () -> bundle().assertNothingElseIsWrong()));
    }
    return dynamicContainer(toolchain + " " + String.join(" ", flags), tests);
  }

  /** Those tests, and that shards and Soufflé give the same report. */
  Stream<DynamicNode> testsInEveryWay() {
    Stream<DynamicNode> shards =
        Stream.of(System.getProperty("shards", "2").split(",", -1))
            .map(count -> dynamicTest(count + " shards", () -> inShards(Integer.parseInt(count))));
    return Stream.concat(Stream.of(tests(), dynamicTest("Soufflé", this::bySouffle)), shards);
  }

  private void inShards(int count) throws IOException {
    Shards.assertAgreeWith(bundle().result, bundle().trace, count, folder);
  }

  private void bySouffle() throws IOException {
    Needs.tools("souffle");
    assertThat(Cli.check(bundle().trace, "--engine=souffle").json())
        .isEqualTo(bundle().result.json());
  }

  private void judge(LabelledProgram program) throws IOException {
    String compiler = toolchain.compilerFor(program);
    KnownFaults.assumeNone(program, compiler);
    Runnable unlessRejected = () -> assumeTrue(buildsPlainly(program, compiler), "it is rejected");
    try {
      if (runsAlone(program)) {
        Cli result = program.run("--cc", compiler, "--cflags=" + String.join(" ", flags));
        if (result.status() == ExitStatus.FAILED) {
          unlessRejected.run();
        }
        program.assertVerdict(result);
        program.assertLines(result.racingLines());
      } else {
        List<String> races = bundle().racingLinesOf(program, unlessRejected);
        assertThat(!races.isEmpty())
            .as("whether there are races: %s", races)
            .isEqualTo(program.racy());
        program.assertLines(races);
      }
    } catch (AssertionError e) {
      throw new AssertionError(program + " by " + compiler + " " + flags + e.getMessage(), e);
    }
  }

  /**
   * Older compilers lack newer directives. A program that the default compilers lack is a fault.
   */
  private boolean buildsPlainly(LabelledProgram program, String compiler) {
    List<String> command = new ArrayList<>(List.of(compiler, "-fopenmp"));
    // flang compiles a target region even where it lacks the library to link it with.
    if (!program.isFortran()) {
      command.add("-c");
    }
    command.add(program.file().toAbsolutePath().toString());
    command.addAll(program.flags());
    return compiler.matches("clang(\\+\\+)?-19|gfortran")
        || Subprocess.capture(new ProcessBuilder(command).directory(folder.toFile()), "").status()
            == 0;
  }

  /** flang's main function ends the process. */
  private boolean runsAlone(LabelledProgram program) {
    return program.needsOwnProcess()
        || (program.isFortran() && toolchain.fortran().contains("flang"));
  }

  private Bundle bundle() throws IOException {
    if (bundle == null) {
      List<LabelledProgram> bundled =
          programs.stream()
              .filter(each -> !runsAlone(each))
              .filter(each -> KnownFaults.of(each, toolchain.compilerFor(each)).isEmpty())
              .toList();
      bundle = new Bundle(bundled, toolchain, flags, folder);
    }
    return bundle;
  }
}
