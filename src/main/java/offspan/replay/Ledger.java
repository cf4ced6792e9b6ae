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

  /** Keeps the first few warnings of each cause, and any that is graver than those. */
  void warn(Warning warning) {
    if (!warnings.contains(warning)
        && warningsByCause.merge(warning.cause() + warning.incomplete(), 1, Integer::sum)
            <= WARNINGS_PER_CAUSE) {
      warnings.add(warning);
    }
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
