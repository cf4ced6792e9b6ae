package offspan.replay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import offspan.trace.EventType;
import offspan.trace.Warning;
import org.jspecify.annotations.Nullable;

/** Collects what a replay writes down, and hands rows on before they take much memory. */
final class Ledger {
  private static final int CACHED_TYPES = 1 << 10;
  private static final int WARNINGS_PER_CAUSE = 5;

  /** Each place that pauses the recording is a cause of its own. */
  private static final int PAUSES = 100;

  private static final String CUT_SHORT = "cut_short";
  private static final Set<String> FAILED_RECORDING =
      Set.of("disk_full", "recording_failed", "unfinished");

  private final BiConsumer<Table, Rows> destination;
  private final Rows[] open =
      Arrays.stream(Table.values()).map(Table::newRows).toArray(Rows[]::new);
  private final Map<EventType, Integer> types = new LinkedHashMap<>();
  private final @Nullable EventType[] cachedTypes = new EventType[CACHED_TYPES];
  private final int[] cachedNumbers = new int[CACHED_TYPES];
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final Map<String, Integer> warningsByCause = new HashMap<>();

  Ledger(BiConsumer<Table, Rows> destination) {
    this.destination = destination;
  }

  /** The buffer to add one whole row to. */
  Rows row(Table table) {
    Rows rows = open[table.ordinal()];
    if (rows.isFull()) {
      destination.accept(table, rows);
      rows.clear();
    }
    return rows;
  }

  /** The number of an event type, from 1. */
  @SuppressWarnings("ReferenceEquality") // Readers reuse their types, and this is a cache.
  int numberOf(EventType type) {
    int place =
        (type.callback().ordinal() * 61 + type.kind().hashCode() * 4 + type.endpoint().ordinal())
            & (CACHED_TYPES - 1);
    if (cachedTypes[place] != type) {
      cachedTypes[place] = type;
      cachedNumbers[place] = types.computeIfAbsent(type, unused -> types.size() + 1);
    }
    return cachedNumbers[place];
  }

  /**
   * Keeps the first few warnings of each cause, and any that is graver than those. That a log is
   * cut short is no news once the recording is known to have failed.
   */
  void warn(Warning warning) {
    if (!warnings.contains(warning)
        && !(warning.cause().equals(CUT_SHORT) && hasAnyOf(FAILED_RECORDING))
        && warningsByCause.merge(warning.cause() + warning.incomplete(), 1, Integer::sum)
            <= (warning.cause().equals("paused") ? PAUSES : WARNINGS_PER_CAUSE)) {
      warnings.add(warning);
    }
  }

  /** Whether a warning has said already why the trace may end before the run did. */
  boolean knowsWhyTraceEnds() {
    return hasAnyOf(Set.of(CUT_SHORT)) || hasAnyOf(FAILED_RECORDING);
  }

  private boolean hasAnyOf(Set<String> causes) {
    return warnings.stream().anyMatch(each -> each.incomplete() && causes.contains(each.cause()));
  }

  List<EventType> types() {
    return List.copyOf(types.keySet());
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  void flush() {
    for (Table table : Table.values()) {
      destination.accept(table, open[table.ordinal()]);
    }
  }
}
