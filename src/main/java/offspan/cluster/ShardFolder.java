package offspan.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import offspan.base.OffspanException;
import offspan.base.io.Digest;
import offspan.base.io.TextInput;
import offspan.base.io.WholeFile;
import offspan.report.Shard;
import offspan.report.json.SavedReports;

/** Where the jobs of one check find their script, and leave their reports and logs. */
public final class ShardFolder {
  private final Path folder;
  private final Shard first;

  /** The folder within {@code parent} for the check that a shard belongs to. */
  public ShardFolder(Path parent, Shard first) {
    String check = new Digest().add(first.trace()).add(first.rules()).finish().substring(0, 12);
    this.folder = parent.resolve(check + "-of-" + first.count());
    this.first = first;
  }

  int shards() {
    return first.count();
  }

  /** Writes the script that runs a command for one shard on so many cores, and returns its path. */
  String writeScript(List<String> check, int cores) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw OffspanException.io("create the folder", folder, e);
    }
    Path script = folder.toAbsolutePath().resolve("job.sh");
    String command = check.stream().map(ShardFolder::quoted).collect(Collectors.joining(" "));
    // The arguments are shard numbers, of which the job's index picks one. Not every cluster
    // confines a job to its cores, so the JVM and DuckDB are told how many threads to start.
    String text =
        """
      #!/bin/sh
      shift "$SLURM_ARRAY_TASK_ID"
      shard=%s/shard-$1
      exec >"$shard.log" 2>&1
      export SLURM_CPUS_ON_NODE=%s
      export JAVA_TOOL_OPTIONS="$JAVA_TOOL_OPTIONS -XX:ActiveProcessorCount=$SLURM_CPUS_ON_NODE"
      %s --shard="$1/%s" --format=json --output="$shard.json"
      case $? in 0 | 1 | 3) [ -s "$shard.json" ] ;; *) exit 1 ;; esac
      """
            .formatted(quoted(folder.toAbsolutePath().toString()), cores, command, first.count());
    WholeFile.writeText(script, out -> out.write(text));
    return script.toString();
  }

  Path report(int shard) {
    return folder.resolve("shard-" + shard + ".json");
  }

  Path log(int shard) {
    return folder.resolve("shard-" + shard + ".log");
  }

  boolean has(int shard) {
    return SavedReports.holds(report(shard), first.numbered(shard));
  }

  /** The last message that a shard's job printed, if there is one. */
  Optional<String> lastWords(int shard) {
    try {
      return TextInput.readAll(log(shard))
          .lines()
          .filter(line -> line.startsWith("offspan: "))
          .reduce((earlier, later) -> later);
    } catch (OffspanException e) {
      return Optional.empty();
    }
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
