package offspan.trace.sword;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A thread's part in one region: an implicit task. */
final class Member {
  final Region region;
  final ThreadLog thread;
  final List<Step> steps = new ArrayList<>(2);

  /** At level 1, the line at which the thread entered the region. */
  @Nullable Line opening;

  /** The first line with records of this task or of a region inside it. */
  @Nullable Line first;

  /** The index of the thread's last line that names the region. */
  int lastIndex;

  /** For a region's primary thread, the task that forked it. */
  @Nullable Member host;

  Member(Region region, ThreadLog thread) {
    this.region = region;
    this.thread = thread;
  }

  /**
   * The task that this one's work counts towards. The log does not show where a region of one
   * thread ends, and nothing in it is concurrent, so it is read as part of the task around it.
   */
  Member task() {
    return host != null && region.isSolo() ? host.task() : this;
  }

  /** Visits in order the lines of this task, and this thread's lines of the regions inside it. */
  void forEachLine(Consumer<Line> action) {
    for (Step step : steps) {
      if (step instanceof Step.Range range) {
        action.accept(range.line());
      } else if (step instanceof Step.Fork fork) {
        fork.region().primary().forEachLine(action);
      }
    }
  }
}
