package offspan.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import offspan.replay.Replay;
import offspan.replay.Table;
import offspan.trace.Code;
import offspan.trace.Endpoint;
import offspan.trace.EventType;
import offspan.trace.Trace;

/** Fills an empty database from a trace. */
final class Ingestion {
  private Ingestion() {}

  static void load(Database database, Trace trace, Path input) {
    Map<Table, Spool> spools = new EnumMap<>(Table.class);
    Stream.of(Table.values()).forEach(table -> spools.put(table, database.spools().create(table)));
    Code code = new Code();
    Replay.Summary summary =
        Replay.run(
            trace, code, (table, rows) -> Objects.requireNonNull(spools.get(table)).append(rows));
    database.spools().createViews();
    database.execute(Schema.unspooledTables());
    CodeTables.write(code, database);
    DeclarationTables.write(code.declarations(), database);

    List<List<Object>> types = new ArrayList<>();
    for (EventType type : summary.eventTypes()) {
      Endpoint endpoint = type.endpoint();
      String word = endpoint == Endpoint.NONE ? "" : endpoint.name().toLowerCase(Locale.ROOT);
      types.add(List.of(types.size() + 1, type.name(), type.kind(), word));
    }
    database.insert("event_types", types);
    database.insert(
        "warnings",
        summary.warnings().stream()
            .map(
                warning ->
                    List.<Object>of(warning.cause(), warning.message(), warning.incomplete()))
            .toList());
    database.insert(
        "meta",
        List.of(
            List.of("format", Schema.FORMAT),
            List.of("format_version", Integer.toString(Schema.VERSION)),
            List.of("trace_format", trace.format()),
            List.of("input", input.toString())));
  }
}
