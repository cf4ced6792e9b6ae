package offspan.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.OffspanException;
import offspan.report.Report;
import offspan.report.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Report the races in recorded runs.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:No race, or none that --baseline lacks, in a complete trace.",
      "1:Races.",
      "2:Could not analyse.",
      "3:No race found, but the trace cannot support a clean verdict."
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions inputOptions;
  @Mixin private CheckOptions options;
  @Mixin private ReportOptions reportOptions;

  @Mixin private SlurmOptions slurm;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Check only the Ith of N shares. Join their JSON reports with merge.")
  private @Nullable String shard;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = InputOptions.DESCRIPTION)
  private List<Path> inputs;

  @Override
  public Integer call() throws IOException {
    reportOptions.checkOutputIsNoneOf(inputs);
    reportOptions.checkOutputIsNoneOf(options.files());
    reportOptions.checkOutputIsNoneOf(inputOptions.files());
    reportOptions.readBaseline();
    options.prepare();
    return reportOptions.deliver(check(inputs.stream().map(inputOptions::at).toList()), command);
  }

  private Report check(List<Input> opened) {
    OptionalInt jobs = slurm.shards();
    if (shard == null && jobs.isEmpty()) {
      return options.check(opened);
    } else if (shard != null && jobs.isPresent()) {
      throw new OffspanException("--slurm runs all the shards, so leave --shard out");
    }
    Sharding sharding = new Sharding(opened);
    if (shard == null) {
      return slurm.check(
          new Shard(1, jobs.getAsInt(), sharding.identity(), options.identity()), inputs, command);
    }
    Matcher numbers = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int index = numbers.matches() ? Integer.parseInt(numbers.group(1)) : 0;
    int count = index == 0 ? 0 : Integer.parseInt(numbers.group(2));
    if (index < 1 || index > count || count > Shard.LIMIT) {
      throw new OffspanException(
          "--shard " + shard + ": write I/N, with I from 1 to N, and N up to " + Shard.LIMIT);
    }
    Shard own = new Shard(index, count, sharding.identity(), options.identity());
    return options.check(opened, run -> sharding.share(run, own)).as(own);
  }
}
