package offspan.replay;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.SourceFrame;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;

/** Keeps count of what a program left out of its trace through {@code omp_control_tool}. */
final class Pauses {
  /** One call in the source, however often it ran. */
  private static final class Call {
    int regions;
  }

  private record Origin(String command, int stack) {}

  private final Code code;
  private final Map<Origin, Call> calls = new LinkedHashMap<>();
  private @Nullable Call inForce;

  Pauses(Code code) {
    this.code = code;
  }

  void observe(Event event) {
    EventType type = event.type();
    if (inForce != null && type.callback() == Callback.PARALLEL_BEGIN) {
      inForce.regions += type.kind().equals("simd") ? 0 : 1;
    } else if (type.callback() == Callback.OTHER && type.name().equals("control_tool")) {
      if (type.kind().equals("start")) {
        inForce = null;
      } else if (type.kind().equals("pause") || type.kind().equals("end")) {
        inForce =
            calls.computeIfAbsent(new Origin(type.kind(), event.stack()), unused -> new Call());
      }
    }
  }

  /** Names every place that stopped the recording. The trace must have been read to its end. */
  Optional<Warning> warning() {
    if (calls.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Integer> regions = new LinkedHashMap<>();
    calls.forEach(
        (origin, call) ->
            regions.merge(origin.command() + place(origin.stack()), call.regions, Integer::sum));
    String list =
        regions.entrySet().stream()
            .map(entry -> entry.getKey() + " (" + count(entry.getValue()) + " began meanwhile)")
            .collect(Collectors.joining("; "));
    return Optional.of(
        Warning.incomplete("paused", "omp_control_tool left accesses unrecorded: " + list));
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

  private static String count(int regions) {
    return regions + (regions == 1 ? " parallel region" : " parallel regions");
  }
}
