package offspan.trace.sword;

import java.io.IOException;
import java.nio.file.Files;
import offspan.base.OffspanException;
import offspan.base.io.TextInput;
import offspan.trace.sword.Findings.Cause;
import offspan.trace.sword.Line.Scope;

/** Parses a thread's metafile, and holds its ranges against the size of the data file. */
final class Metafile {
  private static final int REGION = 0;
  private static final int PARENT = 1;
  private static final int OFFSET = 3;
  private static final int SPAN = 4;
  private static final int LEVEL = 5;
  private static final int BEGIN = 6;
  private static final int END = 7;
  private static final int COLUMNS = 8;
  private static final int MAX_LEVEL = 255;
  private static final int MAX_TEAM = 1 << 20;

  private final ThreadLog thread;
  private final TextInput input;
  private Scope scope = new Scope(0, 0, 0);
  private long outermostRegion;
  private long end;

  private Metafile(ThreadLog thread, TextInput input) {
    this.thread = thread;
    this.input = input;
  }

  static void read(ThreadLog thread, Findings findings) {
    try (TextInput input = TextInput.open(thread.metafile)) {
      Metafile metafile = new Metafile(thread, input);
      metafile.readLines(findings);
      metafile.compareWithData(findings);
    }
  }

  private void readLines(Findings findings) {
    String text = input.readLine();
    for (; text != null && input.lineEnded(); text = input.readLine()) {
      if (!text.isBlank()) {
        add(columns(text));
      }
    }
    if (text != null || input.cutShort()) {
      String place = thread.metafile + ":" + input.lineNumber();
      cut(findings, place, "the file ends in the middle of a line");
    }
  }

  private long[] columns(String text) {
    String[] cells = text.split(",", -1);
    if (cells.length != COLUMNS) {
      throw notSword();
    }
    long[] columns = new long[COLUMNS];
    try {
      for (int column = 0; column < COLUMNS; column++) {
        columns[column] = Long.parseUnsignedLong(cells[column].strip());
      }
    } catch (NumberFormatException e) {
      throw notSword();
    }
    return columns;
  }

  private void add(long[] columns) {
    long level = columns[LEVEL];
    if (columns[REGION] == 0 || level < 1 || level > MAX_LEVEL) {
      throw input.error("expected a region other than 0, at a level from 1 to " + MAX_LEVEL);
    }
    if (columns[BEGIN] != end || columns[END] < end) {
      throw input.error("the range must run forwards from byte " + end + ", where the last ended");
    }
    boolean opens = level == 1 && columns[REGION] != outermostRegion;
    long rank = opens ? columns[OFFSET] : 0;
    long teamSize = opens ? columns[SPAN] : 0;
    if (opens && (rank < 0 || rank >= teamSize || teamSize > MAX_TEAM)) {
      throw input.error("there is no thread " + rank + " in a team of " + teamSize);
    }
    if (opens) {
      outermostRegion = columns[REGION];
    }
    Scope named = new Scope(columns[REGION], columns[PARENT], (int) level);
    scope = named.equals(scope) ? scope : named;
    end = columns[END];
    thread.lines.add(new Line(thread, scope, end, (int) rank, (int) teamSize));
  }

  private void compareWithData(Findings findings) {
    long size;
    try {
      size = Files.size(thread.datafile);
    } catch (IOException e) {
      throw OffspanException.io("read", thread.datafile, e);
    }
    if (size > 0 && end == 0 && !thread.cutShort && !thread.lines.stream().allMatch(Line::opens)) {
      throw new OffspanException(
          thread.metafile
              + ": every range is 0,0 although the data file is not empty. SWORD writes that with"
              + " any codec but LZO, and such a log is unusable; build SWORD with LZO");
    }
    if (size < end) {
      cut(
          findings,
          thread.placeOfByte(size),
          "the file ends, but its metafile lists " + end + " bytes");
    } else if (size > end) {
      cut(
          findings,
          thread.placeOfByte(end),
          "no line of the metafile covers the data from here on");
    }
  }

  private void cut(Findings findings, String place, String sign) {
    thread.cutShort = true;
    findings.add(
        Cause.CUT_SHORT, place, sign + ", as after a crash; the rest of the thread is not checked");
  }

  private OffspanException notSword() {
    return input.error("not a line of a SWORD metafile: expected eight numbers between commas");
  }
}
