package offspan.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import offspan.replay.Replay;
import offspan.trace.Code;
import offspan.trace.Endpoint;
import offspan.trace.EventType;
import offspan.trace.Trace;

/** Fills an empty database from a trace. */
final class Ingestion {
  private Ingestion() {}

  static void load(Database database, Trace trace, Path input) {
    database.execute(Schema.bareTables());
    Code code = new Code();
    Replay.Summary summary = Replay.run(trace, code, database.details()::accept);
    database.details().finish();
    CodeTables.write(code, database);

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
