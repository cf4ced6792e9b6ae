package offspan.report;

import java.util.Comparator;
import java.util.List;
import offspan.trace.SourceFrame;

/**
 * A place in the program. What is not known is empty or zero.
 *
 * @param function as people would name it
 * @param symbol the function as the compiler named it, demangled
 * @param checksum of the line's text when the run was recorded
 */
public record Frame(
    String function,
    String symbol,
    String module,
    String file,
    int line,
    int column,
    long pc,
    long checksum) {
  public static final Frame NOWHERE = new Frame("", "", "", "", 0, 0, 0, 0);

  /** Frames of one source line are equal, and so are those of one instruction that has none. */
  static final Comparator<Frame> BY_LOCATION =
      Comparator.comparing(Frame::file)
          .thenComparingInt(Frame::line)
          .thenComparingLong(frame -> frame.file().isEmpty() ? frame.pc() : 0);

  /** The innermost frame outside system headers, or else the innermost of all. */
  public static Frame placeOf(List<Frame> stack) {
    return stack.stream()
        .filter(frame -> SourceFrame.isUserFile(frame.file()))
        .findFirst()
        .orElse(stack.isEmpty() ? NOWHERE : stack.get(0));
  }

  public Frame named(String name) {
    return new Frame(name, symbol, module, file, line, column, pc, checksum);
  }

  public boolean hasFile() {
    return !file.isEmpty();
  }
}
