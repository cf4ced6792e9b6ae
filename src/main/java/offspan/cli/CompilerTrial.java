package offspan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.Resources;
import offspan.base.io.Scratch;
import offspan.base.process.Subprocess;
import offspan.compile.Compiler;
import offspan.compile.Compiler.Language;
import offspan.compile.Driver;
import offspan.compile.Libomp;
import offspan.compile.Plugin;
import offspan.compile.PluginBuild;
import offspan.record.Launch;
import offspan.record.Origin;
import offspan.record.Recording;
import offspan.record.Settings;
import offspan.report.Report;
import picocli.CommandLine;

/** Builds, records and checks a program with two known races, for {@code offspan doctor}. */
final class CompilerTrial {
  private static final double TIMEOUT_SECONDS = 60;
  private static final int MOST_ERROR_LINES = 10;

  /** Each is a list of phrases. */
  record Outcome(List<String> works, List<String> missing) {}

  private final Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());

  private CompilerTrial() {}

  static Outcome run(Driver driver, Language language) {
    CompilerTrial trial = new CompilerTrial();
    try (Scratch scratch = Scratch.create()) {
      Plugin plugin = PluginBuild.retrying(driver);
      if (driver.family() != Driver.Family.FLANG) {
        plugin.trouble().ifPresent(trouble -> trial.outcome.missing().add("it " + trouble));
      }
      Path program = build(driver, language, plugin, scratch);
      trial.outcome.works().add("builds a program that runs on " + Libomp.library(driver));
      trial.judge(check(program, scratch), plugin.loadable().isPresent());
    } catch (OffspanException e) {
      trial.outcome.missing().add(String.valueOf(e.getMessage()));
    }
    return trial.outcome;
  }

  private static Path build(Driver driver, Language language, Plugin plugin, Scratch scratch) {
    String name = language == Language.FORTRAN ? "trial.f90" : "trial.c";
    Path source = scratch.resolve(language == Language.CXX ? "trial.cpp" : name);
    try {
      Files.writeString(source, Resources.text("doctor/" + name));
    } catch (IOException e) {
      throw OffspanException.io("write", source, e);
    }
    Path program = scratch.resolve("trial");
    Subprocess.Result result =
        new Compiler(driver).capture(List.of(source.toString(), "-o", program.toString()), plugin);
    if (result.status() != 0) {
      throw new OffspanException(
          "the test program does not build:\n"
              + result.errors().lines().limit(MOST_ERROR_LINES).collect(Collectors.joining("\n")));
    }
    return program;
  }

  private static Report check(Path program, Scratch scratch) {
    Origin origin = Origin.ofThisCommand(Launch.ALONE, ProcessHandle.current().pid());
    Recording recording =
        Recording.replacing(
            scratch.resolve("trace"), OptionalDouble.of(TIMEOUT_SECONDS), origin, Settings.DEFAULT);
    recording.run(List.of(program.toString()), Map.of());
    CheckOptions options = CommandLine.populateCommand(new CheckOptions());
    options.prepare();
    return options.check(List.of(Input.ofRecording(recording.folder())));
  }

  private void judge(Report report, boolean hasPlugin) {
    outcome.missing().addAll(report.warnings());
    int expected = hasPlugin ? 2 : 1;
    if (report.races().size() != expected) {
      outcome
          .missing()
          .add(
              "it should find %d of the trial's races, but finds %d"
                  .formatted(expected, report.races().size()));
      return;
    }
    outcome
        .works()
        .add(
            hasPlugin
                ? "finds a race between threads, and with its plugin one between iterations"
                : "finds a race between threads");
  }
}
