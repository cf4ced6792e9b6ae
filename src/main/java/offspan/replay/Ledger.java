package offspan.replay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import offspan.trace.EventType;
import offspan.trace.Warning;

/** Collects what a replay writes down, and hands rows on before they take much memory. */
final class Ledger {
  private static final int CELLS_PER_DELIVERY = 1 << 19;
  private static final int WARNINGS_PER_CAUSE = 5;

  private final BiConsumer<Table, Rows> destination;
  private final Rows[] open =
      Arrays.stream(Table.values()).map(Table::newRows).toArray(Rows[]::new);
  private final Map<EventType, Integer> types = new LinkedHashMap<>();
  private final IdentityHashMap<EventType, Integer> typesByIdentity = new IdentityHashMap<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final Map<String, Integer> warningsByCause = new HashMap<>();

  Ledger(BiConsumer<Table, Rows> destination) {
    this.destination = destination;
  }

  /** The buffer to add one whole row to. */
  Rows row(Table table) {
    Rows rows = open[table.ordinal()];
    if (rows.cells() > CELLS_PER_DELIVERY) {
      destination.accept(table, rows);
      rows.clear();
    }
    return rows;
  }

  /** The number of an event type, from 1. */
  int numberOf(EventType type) {
    int number = typesByIdentity.getOrDefault(type, 0);
    if (number == 0) {
      number = types.computeIfAbsent(type, unused -> types.size() + 1);
      if (typesByIdentity.size() < 2 * types.size() + 64) {
        typesByIdentity.put(type, number);
      }
    }
    return number;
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
