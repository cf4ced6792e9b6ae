package offspan.report;

import java.util.Comparator;

/** A place in the program. What is not known is empty or zero. */
public record Frame(String function, String file, int line, int column, long pc) {
  /** Frames of one source line are equal, and so are those of one instruction that has none. */
  static final Comparator<Frame> BY_LOCATION =
      Comparator.comparing(Frame::file)
          .thenComparingInt(Frame::line)
          .thenComparingLong(frame -> frame.file().isEmpty() ? frame.pc() : 0);
}
