package offspan.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.base.process.Subprocess;

/** Slurm's commands, for the jobs of one check. Those all have one name, which no others have. */
public final class Slurm {
  /** One job of an array. */
  record Element(String array, int index) {}

  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize|max_array_tasks) *= *(\\d{1,9})");
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(;.*)?$");
  private static final Pattern QUEUED = Pattern.compile("(?m)^(\\d+) (\\d{1,9}) (\\S+)$");

  /** What the default MaxArraySize allows. It also keeps a command line short. */
  private static final int LARGEST_ARRAY = 1001;

  private final List<String> options;
  private final int cores;
  private final String name = "offspan-" + Long.toHexString(ThreadLocalRandom.current().nextLong());

  /** Takes further options for sbatch, and the cores that each job is to ask for. */
  public Slurm(List<String> options, int cores) {
    if (System.getenv("SBATCH_CLUSTERS") != null) {
      throw new OffspanException(
          "SBATCH_CLUSTERS would send the jobs where squeue and scancel do not look; unset it");
    }
    this.options = options;
    this.cores = cores;
  }

  int cores() {
    return cores;
  }

  /** How many jobs an array may have, if its indices start at 0. */
  int largestArray() {
    String configuration = run("scontrol", "show", "config").output();
    return ARRAY_LIMIT
        .matcher(configuration)
        .results()
        .mapToInt(limit -> Math.max(1, Integer.parseInt(limit.group(1))))
        .reduce(LARGEST_ARRAY, Math::min);
  }

  /**
   * Submits a script once for each of some arguments, all of which it gets. Returns the array's id.
   */
  String submit(String script, List<String> arguments) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--parsable",
                "--job-name=" + name,
                "--array=0-" + (arguments.size() - 1),
                "--ntasks=1",
                "--cpus-per-task=" + cores,
                "--chdir=" + Path.of("").toAbsolutePath(),
                // Slurm would hold a job whose launch failed, and never run it.
                "--no-requeue",
                "--output=/dev/null"));
    words.addAll(options);
    words.add(script);
    words.addAll(arguments);
    Subprocess.Result result = run(words.toArray(String[]::new));
    Matcher id = SUBMITTED.matcher(result.output());
    if (result.status() != 0 || !id.find()) {
      throw new OffspanException(
          "Slurm did not take the job:\n" + (result.errors() + result.output()).strip());
    }
    return id.group(1);
  }

  /**
   * The state of each of our jobs that the controller still remembers.
   *
   * @throws OffspanException if the controller does not answer
   */
  Map<Element, String> states() {
    Subprocess.Result result =
        run(
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--states=all",
            "--name=" + name,
            "--format=%F %K %T");
    if (result.status() != 0) {
      throw new OffspanException("squeue failed:\n" + result.errors().strip());
    }
    Map<Element, String> states = new HashMap<>();
    QUEUED
        .matcher(result.output())
        .results()
        .forEach(
            row ->
                states.put(
                    new Element(row.group(1), Integer.parseInt(row.group(2))), row.group(3)));
    return states;
  }

  /** By name, so that an array whose id never reached us goes too. Returns advice if it fails. */
  Optional<String> cancel() {
    return run("scancel", "--name=" + name).status() == 0
        ? Optional.empty()
        : Optional.of("jobs may be left; cancel them with: scancel --name=" + name);
  }

  private static Subprocess.Result run(String... words) {
    if (Subprocess.find(words[0]).isEmpty()) {
      throw new OffspanException("--slurm needs Slurm's " + words[0] + ", which is not on PATH");
    }
    ProcessBuilder command = new ProcessBuilder(words);
    // These would hide our jobs from us, or keep sbatch from returning.
    command
        .environment()
        .keySet()
        .removeIf(variable -> variable.matches("(SQUEUE|SCANCEL)_.*|SBATCH_WAIT"));
    return Subprocess.capture(command, "");
  }
}
