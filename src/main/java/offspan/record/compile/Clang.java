package offspan.record.compile;

import java.util.ArrayList;
import java.util.List;
import offspan.Scratch;
import offspan.Subprocess;

/** Instruments with clang, by running the driver's own commands with ours for code generation. */
final class Clang {
  private static final List<String> OPTIONS =
      List.of(
          "-fopenmp=libomp",
          "-fsanitize=thread",
          "-fno-sanitize-link-runtime",
          "-fno-vectorize",
          "-fno-slp-vectorize",
          "-Qunused-arguments");

  private Clang() {}

  static int run(Driver driver, List<String> arguments, Scratch scratch) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(OPTIONS);
    List<String> complete = ResponseFiles.shorten(all, scratch);

    ProcessBuilder asking = driver.process(complete);
    asking.command().add("-###");
    asking.environment().put("TMPDIR", scratch.path().toString());
    Subprocess.Result plan = Subprocess.capture(asking, "");
    List<ClangJob> jobs = ClangJob.listedIn(plan.errors());
    if (plan.status() != 0
        || plan.errors().lines().anyMatch(line -> line.matches("\\S+: .{0,20}error: .*"))
        || arguments.contains("-###")
        || jobs.stream().noneMatch(ClangJob::instruments)) {
      return Subprocess.run(driver.process(complete));
    }
    // CMake reads the linker's command from what -v prints.
    boolean verbose = arguments.contains("-v");
    plan.errors()
        .lines()
        .filter(line -> verbose || line.matches("\\S+: .{0,20}warning: .*"))
        .forEach(System.err::println);
    return run(jobs, new ClangSteps(driver.version(), scratch));
  }

  /** Like the driver, compiles the other sources after one has failed, but does not link. */
  private static int run(List<ClangJob> jobs, ClangSteps steps) {
    int status = 0;
    for (ClangJob job : jobs) {
      if (job.instruments()) {
        status = Math.max(status, steps.run(job));
      } else if (status == 0) {
        status = Subprocess.run(job.process().inheritIO());
      }
    }
    return status;
  }
}
