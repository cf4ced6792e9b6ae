package offspan.record;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * How much of a run the recorder is to keep.
 *
 * @param loopMemory the megabytes with which a thread tells iterations apart; 0 for not at all
 * @param sample how many executions of each batch are recorded before they are thinned out
 * @param only the regions to record, or none for all
 * @param maxTrace the bytes of logs at which the recording ends
 */
public record Settings(
    OptionalInt loopMemory,
    OptionalInt sample,
    List<Selector> only,
    List<Selector> skip,
    OptionalLong maxTrace) {
  public static final Settings DEFAULT =
      new Settings(
          OptionalInt.empty(), OptionalInt.empty(), List.of(), List.of(), OptionalLong.empty());

  /** The recorder's variables. Each is set, since the user's environment must not speak for us. */
  Map<String, String> environment() {
    Map<String, String> variables = new LinkedHashMap<>();
    variables.put("OFFSPAN_LOOP_MEMORY", textOf(loopMemory));
    variables.put("OFFSPAN_SAMPLE", textOf(sample));
    variables.put("OFFSPAN_ONLY", textOf(only));
    variables.put("OFFSPAN_SKIP", textOf(skip));
    variables.put(
        "OFFSPAN_MAX_TRACE", maxTrace.isPresent() ? Long.toString(maxTrace.getAsLong()) : "");
    return variables;
  }

  private static String textOf(OptionalInt number) {
    return number.isPresent() ? Integer.toString(number.getAsInt()) : "";
  }

  private static String textOf(List<Selector> selectors) {
    return selectors.stream().map(Selector::forRecorder).collect(Collectors.joining());
  }
}
