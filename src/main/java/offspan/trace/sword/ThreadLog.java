package offspan.trace.sword;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One thread's two files: the lines of its metafile, and an index of its data file. */
final class ThreadLog {
  /** A block that could be decoded. {@code offset} is that of its length field. */
  record Block(long offset, int records, boolean hasAccesses) {}

  final int number;
  final Path metafile;
  final Path datafile;
  final List<Line> lines = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();

  /** The blocks whose accesses, or the locks around them, may not be what the thread did. */
  final BitSet untrusted = new BitSet();

  /** Whether the files visibly end before the thread did. */
  boolean cutShort;

  private final Path folder;

  ThreadLog(Path folder, int number) {
    this.folder = folder;
    this.number = number;
    this.metafile = folder.resolve("metafile_" + number);
    this.datafile = folder.resolve("datafile_" + number);
  }

  /** Stands in for another thread of the same log, whose files say nothing. */
  ThreadLog sibling(int other) {
    ThreadLog sibling = new ThreadLog(folder, other);
    sibling.cutShort = true;
    return sibling;
  }

  String placeOfByte(long offset) {
    return datafile + ", byte " + offset;
  }
}
