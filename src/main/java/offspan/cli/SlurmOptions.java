package offspan.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import offspan.base.OffspanException;
import offspan.base.text.Terminal;
import offspan.cluster.ShardFolder;
import offspan.cluster.Slurm;
import offspan.cluster.SlurmCheck;
import offspan.report.Report;
import offspan.report.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that run a check as a job array. */
final class SlurmOptions {
  /** Set by bin/offspan, to its own path. */
  private static final String LAUNCHER = "offspan.launcher";

  /** A check reads its logs on one thread while it replays them on another. */
  private static final int CORES = 2;

  private static final Set<String> FOR_SBATCH = Set.of("--partition", "--account", "--time");
  private static final Set<String> FOR_SHARDS =
      Set.of(
          "--executable",
          "--engine",
          "--model",
          "--rules",
          "--vouch",
          "--suppressions",
          "--memory");

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description = "Check in N shards, as a job array of Slurm.")
  private @Nullable Integer shards;

  @Option(names = "--partition", paramLabel = "NAME", description = "With --slurm: as for sbatch.")
  private @Nullable String partition;

  @Option(names = "--account", paramLabel = "NAME", description = "With --slurm: as for sbatch.")
  private @Nullable String account;

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "With --slurm: as for sbatch, for each shard.")
  private @Nullable String time;

  @Option(
      names = "--cpus-per-task",
      paramLabel = "N",
      description = "With --slurm: the cores that each shard asks for and uses. Default: 2.")
  private @Nullable Integer cores;

  @Option(
      names = "--shard-dir",
      paramLabel = "DIR",
      description = "With --slurm: where the shards' reports are kept. Default: offspan-shards.")
  private @Nullable Path folder;

  OptionalInt shards() {
    if (shards == null
        && Stream.of(partition, account, time, cores, folder).anyMatch(Objects::nonNull)) {
      throw new OffspanException(
          "--partition, --account, --time, --cpus-per-task and --shard-dir need --slurm");
    } else if (shards != null && (shards < 1 || shards > Shard.LIMIT)) {
      throw new OffspanException("--slurm takes from 1 to " + Shard.LIMIT + " shards");
    } else if (cores != null && cores < 1) {
      throw new OffspanException("--cpus-per-task must be at least 1");
    }
    return shards == null ? OptionalInt.empty() : OptionalInt.of(shards);
  }

  /** Runs all shards of the check that {@code first} belongs to, and merges them. */
  Report check(Shard first, List<Path> inputs, CommandSpec command) {
    String launcher = System.getProperty(LAUNCHER);
    if (launcher == null) {
      throw new OffspanException("--slurm needs Offspan to be started by bin/offspan");
    }
    List<String> check = new ArrayList<>(List.of(launcher, "check"));
    check.addAll(given(FOR_SHARDS, command));
    inputs.forEach(
        input -> check.add(input.toString().startsWith("-") ? "./" + input : input.toString()));
    ShardFolder results =
        new ShardFolder(Objects.requireNonNullElse(folder, Path.of("offspan-shards")), first);
    PrintWriter err = command.commandLine().getErr();
    return new SlurmCheck(
            new Slurm(given(FOR_SBATCH, command), Objects.requireNonNullElse(cores, CORES)),
            results,
            news -> {
              err.println("offspan: " + Terminal.printable(news));
              err.flush();
            })
        .run(check);
  }

  private static List<String> given(Set<String> names, CommandSpec command) {
    return command.commandLine().getParseResult().matchedOptionsSet().stream()
        .filter(option -> names.contains(option.longestName()))
        .flatMap(
            option ->
                option.originalStringValues().stream()
                    .map(value -> option.longestName() + "=" + value))
        .toList();
  }
}
