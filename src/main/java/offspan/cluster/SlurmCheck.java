package offspan.cluster;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import offspan.base.ExitHook;
import offspan.base.OffspanException;
import offspan.base.text.Ranges;
import offspan.report.Report;
import offspan.report.json.SavedReports;

/** Submits the shards that have no report yet, and sees them through. */
public final class SlurmCheck {
  private static final int ATTEMPTS = 3;
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** How long a network file system may take to show a file that another node wrote. */
  private static final Duration VISIBILITY = Duration.ofSeconds(60);

  /** How long the controller may fail to answer, as while its backup takes over. */
  private static final Duration OUTAGE = Duration.ofMinutes(5);

  /** A job that has ended is forgotten after MinJobAge. */
  private static final String FORGOTTEN = "no longer in the queue";

  /** The states from which a job never comes back. */
  private static final Set<String> FAILED =
      Set.of(
          "BOOT_FAIL",
          "CANCELLED",
          "DEADLINE",
          "FAILED",
          "NODE_FAIL",
          "OUT_OF_MEMORY",
          "PREEMPTED",
          "REVOKED",
          "SPECIAL_EXIT",
          "TIMEOUT");

  private final Slurm slurm;
  private final ShardFolder folder;
  private final Consumer<String> news;
  private final Map<Integer, Slurm.Element> submitted = new TreeMap<>();
  private final Map<Integer, Integer> attempts = new HashMap<>();
  private final Map<Integer, Instant> awaitedSince = new HashMap<>();
  private final List<Integer> due = new ArrayList<>();
  private final List<Path> reports = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private String progress = "";

  /** {@code news} hears of the progress, a line at a time. */
  public SlurmCheck(Slurm slurm, ShardFolder folder, Consumer<String> news) {
    this.slurm = slurm;
    this.folder = folder;
    this.news = news;
  }

  /** Takes the command of the whole check, and returns the merged report. */
  public Report run(List<String> check) {
    for (int shard = 1; shard <= folder.shards(); shard++) {
      if (folder.has(shard)) {
        reports.add(folder.report(shard));
      } else {
        due.add(shard);
      }
    }
    if (!reports.isEmpty()) {
      news.accept("reusing " + reports.size() + " of " + folder.shards() + " shards");
    }
    if (!due.isEmpty()) {
      seeThrough(folder.writeScript(check, slurm.cores()), slurm.largestArray());
    }
    if (reports.isEmpty()) {
      throw new OffspanException("no shard succeeded; " + failures.get(0));
    }
    Report report = SavedReports.merge(reports);
    for (String failure : failures) {
      report = report.lacking(failure);
    }
    return report;
  }

  private void seeThrough(String script, int largestArray) {
    ExitHook cancellation = ExitHook.register(this::cancelWhatIsLeft);
    try (cancellation) {
      Instant start = Instant.now();
      Instant answered = start;
      // A first refusal is final. A later one may pass, and should not cost the running shards.
      submitDue(script, largestArray);
      while (!ExitHook.exiting() && anyLeft()) {
        pause(Duration.between(start, Instant.now()));
        try {
          follow(slurm.states());
          submitDue(script, largestArray);
          answered = Instant.now();
        } catch (OffspanException e) {
          if (Instant.now().isAfter(answered.plus(OUTAGE))) {
            throw e;
          }
          tell("waiting for Slurm: " + e.getMessage());
        }
      }
    }
  }

  private boolean anyLeft() {
    return !due.isEmpty() || !submitted.isEmpty();
  }

  private void cancelWhatIsLeft() {
    if (ExitHook.exiting() || anyLeft()) {
      slurm.cancel().ifPresent(news);
    }
  }

  private void submitDue(String script, int largestArray) {
    while (!due.isEmpty() && !ExitHook.exiting()) {
      List<Integer> shards = due.subList(0, Math.min(due.size(), largestArray));
      String array = slurm.submit(script, shards.stream().map(String::valueOf).toList());
      for (int index = 0; index < shards.size(); index++) {
        submitted.put(shards.get(index), new Slurm.Element(array, index));
        attempts.merge(shards.get(index), 1, Integer::sum);
      }
      news.accept(
          "submitted job "
              + array
              + " for shard"
              + (shards.size() == 1 ? " " : "s ")
              + Ranges.of(shards));
      shards.clear();
    }
  }

  private void follow(Map<Slurm.Element, String> states) {
    for (int shard : List.copyOf(submitted.keySet())) {
      String state = states.getOrDefault(submitted.get(shard), FORGOTTEN);
      if (!state.equals("PENDING") && folder.has(shard)) {
        submitted.remove(shard);
        reports.add(folder.report(shard));
      } else if (FAILED.contains(state) || hasLeftNoReport(shard, state)) {
        retry(shard, state);
      }
    }
    long running = submitted.values().stream().map(states::get).filter("RUNNING"::equals).count();
    tell(reports.size() + " of " + folder.shards() + " shards done, " + running + " running");
  }

  private boolean hasLeftNoReport(int shard, String state) {
    return (state.equals("COMPLETED") || state.equals(FORGOTTEN))
        && Instant.now()
            .isAfter(awaitedSince.computeIfAbsent(shard, unused -> Instant.now()).plus(VISIBILITY));
  }

  private void retry(int shard, String state) {
    submitted.remove(shard);
    awaitedSince.remove(shard);
    String failure = "shard " + shard + " left no report (" + state + ")";
    if (attempts.getOrDefault(shard, 0) < ATTEMPTS) {
      news.accept(failure + "; trying again");
      due.add(shard);
    } else {
      failures.add(
          failure
              + " in "
              + ATTEMPTS
              + " attempts; "
              + folder.log(shard)
              + folder.lastWords(shard).map(words -> " says: " + words).orElse(" may say why"));
    }
  }

  private void tell(String line) {
    if (!line.equals(progress)) {
      progress = line;
      news.accept(line);
    }
  }

  /** The longer a check takes, the less often the controller is asked. */
  private static void pause(Duration soFar) {
    try {
      Thread.sleep(Math.min(LONGEST_PAUSE.toMillis(), 1000 + soFar.toMillis() / 20));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OffspanException("interrupted while waiting for Slurm", e);
    }
  }
}
