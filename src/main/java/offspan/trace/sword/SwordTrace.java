package offspan.trace.sword;

import java.nio.file.Path;
import java.util.List;
import offspan.base.timing.Progress;
import offspan.trace.Code;
import offspan.trace.Trace;
import offspan.trace.TraceSink;
import org.jspecify.annotations.Nullable;

/** A log written by SWORD: a data file and a metafile for each thread. */
public final class SwordTrace implements Trace {
  private final Path input;
  private final @Nullable Path executable;

  /**
   * Opens nothing until it is read.
   *
   * @param input the log's folder, or a folder that holds it as {@code sword_data}
   * @param executable the program that ran, or null to use a {@code symbols.tsv} if there is one
   */
  public SwordTrace(Path input, @Nullable Path executable) {
    this.input = input;
    this.executable = executable;
  }

  /** Whether {@code input} is a folder of SWORD's files, or holds one as {@code sword_data}. */
  public static boolean recognises(Path input) {
    return LogFolder.at(input).isPresent();
  }

  @Override
  public String format() {
    return "SWORD log";
  }

  @Override
  public void read(Code code, TraceSink sink) {
    LogFolder folder = LogFolder.require(input);
    Findings findings = new Findings();
    List<ThreadLog> threads = folder.threads(findings);
    // Each block is read for the survey, and again to be played.
    threads.forEach(thread -> Progress.expect(2 * thread.datafile.toFile().length()));
    RegionTree tree = new RegionTree(threads, findings);
    Sites sites = new Sites(code);
    try (BlockReader reader = new BlockReader()) {
      for (ThreadLog thread : threads) {
        new Survey(thread, reader, sites, findings).run(tree);
      }
      SourceLines.locate(code, folder, executable, findings);
      Bodies bodies = new Bodies(code);
      bodies.reportTasks(folder.path(), findings);
      RecordPlayer player = new RecordPlayer(reader, sites, bodies, sink);
      new TeamWalk(player, new ForkSearch(reader, sites, bodies), sink, findings).run(tree);
    }
    findings.warnings().forEach(sink::warn);
  }
}
