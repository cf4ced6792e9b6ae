package offspan.report.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.trace.SourceFrame;

/** Lists the calls that led to an access, innermost first. */
public final class StackWording {
  private final Wording wording;

  StackWording(Wording wording) {
    this.wording = wording;
  }

  public List<String> whole(Access access) {
    return known(access).stream().map(this::call).toList();
  }

  /** The function of a system header that the line called, if the access was made in there. */
  public Optional<String> callee(Access access) {
    List<Frame> frames = known(access);
    int place = frames.indexOf(access.place());
    if (place < 1) {
      return Optional.empty();
    }
    Frame called = frames.get(place - 1);
    return Optional.of(called.function().isEmpty() ? wording.where(called) : called.function());
  }

  /**
   * What led to the line, with one entry for each run of frames in system headers. Empty where that
   * is no more than the constructs around it.
   */
  public List<String> callers(Access access) {
    List<Frame> all = known(access);
    // Without a file, the function is all that there is to say of the place itself.
    int first = access.place().hasFile() ? all.indexOf(access.place()) + 1 : 0;
    List<Frame> frames = all.subList(first, all.size());
    if (frames.stream().allMatch(frame -> inHeader(frame) || atConstruct(frame, access))) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    for (int start = 0, end; start < frames.size(); start = end) {
      end = start;
      while (end < frames.size() && inHeader(frames.get(end))) {
        end++;
      }
      if (end > start) {
        lines.add(Wording.counted(end - start, "call") + " in system headers");
      } else {
        lines.add(call(frames.get(start)));
        end++;
      }
    }
    return lines;
  }

  private static boolean atConstruct(Frame frame, Access access) {
    return access.context().constructs().stream()
        .anyMatch(construct -> sameLine(frame, construct.place()));
  }

  private static boolean sameLine(Frame one, Frame other) {
    return one.hasFile() && one.file().equals(other.file()) && one.line() == other.line();
  }

  private static boolean inHeader(Frame frame) {
    return frame.hasFile() && !SourceFrame.isUserFile(frame.file());
  }

  private static List<Frame> known(Access access) {
    return access.stack().stream()
        .filter(frame -> frame.hasFile() || !frame.function().isEmpty())
        .toList();
  }

  private String call(Frame frame) {
    return (frame.function().isEmpty() ? "" : frame.function() + " at ") + wording.where(frame);
  }
}
