package offspan.cli;

import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import offspan.base.io.Digest;
import offspan.report.Shard;
import offspan.trace.Share;
import offspan.trace.Warning;
import offspan.trace.recorded.RecordedTrace;
import offspan.trace.recorded.TraceFolder;

/**
 * Deals the processes of some inputs out to shards. They are laid end to end, each as long as its
 * files, and the whole is cut into parts of about equal cost.
 */
final class Sharding {
  /** What it costs to open a process at all, in bytes of log. */
  private static final long OVERHEAD = 1 << 16;

  /**
   * What it costs to skim a log, as a part of what it costs to check it, in an iterative solver.
   */
  private static final double SKIMMING = 0.15;

  /** Skimming may cost far less, so more shards than these tilt the shares no further. */
  private static final int STEEPEST = 8;

  private final IdentityHashMap<Input.Run, Long> starts = new IdentityHashMap<>();
  private final IdentityHashMap<Input.Run, Long> ends = new IdentityHashMap<>();
  private final String identity;
  private long total;

  Sharding(List<Input> inputs) {
    Digest digest = new Digest();
    for (Input input : inputs) {
      digest.add(input.warnings().stream().map(Warning::cause).toList().toString());
      Optional.ofNullable(input.executable()).ifPresent(digest::addContent);
      Path previous = null;
      for (Input.Run run : input.runs()) {
        starts.put(run, total);
        total += OVERHEAD;
        for (Path file : Input.filesOf(run)) {
          long size = file.toFile().length();
          total += size;
          digest.add(run.schema() + " " + size);
          // Every block of a recorded log is tied to the run that its manifest names.
          if (!TraceFolder.isLog(file) && !run.path().equals(previous)) {
            digest.addContent(file);
          }
        }
        ends.put(run, total);
        previous = run.path();
      }
    }
    identity = digest.finish();
  }

  /** A text that is equal for equal inputs, wherever they lie. */
  String identity() {
    return identity;
  }

  /** The part of a process that falls to a shard, if any does. */
  Optional<Share> share(Input.Run run, Shard shard) {
    double from = fraction(run, shard.index() - 1, shard.count());
    double to = fraction(run, shard.index(), shard.count());
    return from < to ? Optional.of(new Share(from, to)) : Optional.empty();
  }

  private double fraction(Input.Run run, int shards, int count) {
    long start = starts.getOrDefault(run, 0L);
    double border = shards == count ? total : (double) total * shards / count;
    double length = ends.getOrDefault(run, 0L) - start;
    double even = Math.max(0, Math.min(1, (border - start) / length));
    return RecordedTrace.recognises(run.path()) ? tilted(even, length / total * count) : even;
  }

  /** A shard skims what precedes it, so each share of a process is smaller than the one before. */
  private static double tilted(double fraction, double shards) {
    double last = StrictMath.pow(1 - SKIMMING, Math.min(shards, STEEPEST));
    return (1 - StrictMath.pow(last, fraction)) / (1 - last);
  }
}
