package offspan.trace.sword;

import java.util.List;
import offspan.trace.sword.ThreadLog.Block;

/**
 * A line of a metafile, and with it the range of records that the thread logged since the line
 * before. SWORD's barrier counter is not kept: it cannot be compared between threads.
 */
final class Line {
  /** A parallel region as a line names it. {@code parent} is 0 at level 1. */
  record Scope(long region, long parent, int level) {}

  final ThreadLog thread;
  final int index;
  final Scope scope;

  /** The offset in the data file at which the range ends. */
  final long end;

  /**
   * The OpenMP thread number and team size. Only an opening line has them; otherwise both are 0.
   */
  final int rank;

  final int teamSize;

  /** The range as indices into the thread's blocks, once it has been surveyed. */
  int firstBlock;

  int endBlock;

  Line(ThreadLog thread, Scope scope, long end, int rank, int teamSize) {
    this.thread = thread;
    this.index = thread.lines.size();
    this.scope = scope;
    this.end = end;
    this.rank = rank;
    this.teamSize = teamSize;
  }

  /** Whether the thread entered a level-1 region here. At any other line it reached a barrier. */
  boolean opens() {
    return teamSize > 0;
  }

  long records() {
    return blocks().stream().mapToLong(Block::records).sum();
  }

  boolean hasAccesses() {
    return blocks().stream().anyMatch(Block::hasAccesses);
  }

  String place() {
    return thread.metafile + ":" + (index + 1);
  }

  private List<Block> blocks() {
    return thread.blocks.subList(firstBlock, endBlock);
  }
}
