package offspan.trace.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.trace.AccessKind;
import offspan.trace.Code;
import offspan.trace.Footprint;
import offspan.trace.FootprintBuilder;
import offspan.trace.SourceFrame;

/**
 * Makes the footprints of both compilers say the same about the flow of values. A record lists its
 * sites in the order of their first access, which is all that is known of order within a segment.
 */
final class Roles {
  private final Code code;
  private final Map<LoggedRun.Bytes, List<LoggedSite>> writers = new HashMap<>();
  private final Set<LoggedRun> updates = new HashSet<>();
  private final Set<LoggedRun.Bytes> overwritten = new HashSet<>();

  private Roles(Code code) {
    this.code = code;
  }

  static Footprint assign(List<LoggedRun> runs, Code code) {
    Roles roles = new Roles(code);
    for (LoggedRun run : runs) {
      if (run.site().kind() == AccessKind.WRITE) {
        roles.writers.computeIfAbsent(run.bytes(), unused -> new ArrayList<>(1)).add(run.site());
      }
    }
    List<LoggedRun> kept = runs.stream().filter(run -> !roles.absorbIntoUpdate(run)).toList();
    FootprintBuilder footprint = new FootprintBuilder();
    for (LoggedRun run : kept) {
      LoggedSite site = run.site();
      LoggedRun.Bytes bytes = run.bytes();
      footprint.add(
          site.numberIn(roles.roleOf(run), code),
          bytes.address(),
          bytes.length(),
          bytes.stride(),
          bytes.count());
    }
    return footprint.build();
  }

  /**
   * The read of {@code x += 1} is kept where the compiler could not tell that it is one. The write
   * that follows it on the same line races with all that it would.
   */
  private boolean absorbIntoUpdate(LoggedRun read) {
    if (read.site().kind() != AccessKind.READ || read.site().checked()) {
      return false;
    }
    for (LoggedSite writer : writers.getOrDefault(read.bytes(), List.of())) {
      if (followsOnOneLine(read.site().stack(), writer.stack())) {
        updates.add(new LoggedRun(writer, read.bytes()));
        return true;
      }
    }
    return false;
  }

  private boolean followsOnOneLine(int earlierStack, int laterStack) {
    if (earlierStack == Code.NO_STACK || laterStack == Code.NO_STACK) {
      return false;
    }
    Code.Stack earlier = code.stacks().get(earlierStack - 1);
    Code.Stack later = code.stacks().get(laterStack - 1);
    List<SourceFrame> line = withoutColumns(earlier.pc());
    return earlier.caller() == later.caller()
        && earlier.pc() < later.pc()
        && !line.isEmpty()
        && line.equals(withoutColumns(later.pc()));
  }

  private List<SourceFrame> withoutColumns(long pc) {
    return code.sourceOf(pc).stream()
        .map(frame -> new SourceFrame("", frame.file(), frame.line(), 0))
        .toList();
  }

  private Code.Role roleOf(LoggedRun run) {
    LoggedSite site = run.site();
    if (site.kind() == AccessKind.READ && !site.summarised() && overwritten.contains(run.bytes())) {
      return Code.Role.REREAD;
    }
    if (site.kind() == AccessKind.WRITE) {
      if (site.update() || updates.contains(run)) {
        return Code.Role.UPDATE;
      }
      if (run.bytes().count() == 1 && run.bytes().length() == site.size()) {
        overwritten.add(run.bytes());
      }
    }
    return Code.Role.PLAIN;
  }
}
