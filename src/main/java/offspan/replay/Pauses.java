package offspan.replay;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.SourceFrame;
import offspan.trace.Warning;

/** Notes where a program stopped its recording through {@code omp_control_tool}. */
final class Pauses {
  private record Call(String command, int stack) {}

  private final Code code;
  private final Set<Call> calls = new LinkedHashSet<>();

  Pauses(Code code) {
    this.code = code;
  }

  void observe(Event event) {
    EventType type = event.type();
    if (type.callback() == Callback.OTHER
        && type.name().equals("control_tool")
        && (type.kind().equals("pause") || type.kind().equals("end"))) {
      calls.add(new Call(type.kind(), event.stack()));
    }
  }

  /**
   * One for each place that stopped the recording. None says what happened afterwards, so that all
   * shards that come past a place say the same of it.
   */
  List<Warning> warnings() {
    return calls.stream()
        .map(call -> call.command() + place(call.stack()))
        .distinct()
        .map(
            call ->
                Warning.incomplete("paused", "omp_control_tool left accesses unrecorded: " + call))
        .toList();
  }

  private String place(int stack) {
    if (stack == Code.NO_STACK) {
      return "";
    }
    long pc = code.stacks().get(stack - 1).pc();
    List<SourceFrame> frames = code.sourceOf(pc);
    return frames.isEmpty() || frames.get(0).file().isEmpty()
        ? " at 0x" + Long.toHexString(pc)
        : " at " + frames.get(0).file() + ":" + frames.get(0).line();
  }
}
