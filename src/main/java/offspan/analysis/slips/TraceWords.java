package offspan.analysis.slips;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.datalog.Relation;
import offspan.datalog.check.Program;
import offspan.datalog.slips.Column;
import offspan.datalog.slips.Vocabulary;
import offspan.trace.AccessKind;

/** The symbols that the input relations can hold, in any trace. */
final class TraceWords {
  private static final Set<String> KINDS =
      Stream.of(AccessKind.values()).map(AccessKind::word).collect(Collectors.toSet());

  /** By the names of the relation and of the column. */
  private static final Map<String, Set<String>> WORDS =
      Map.ofEntries(
          Map.entry("site.kind", KINDS),
          Map.entry("site_role.role", words("plain update reread")),
          Map.entry("same_cell.kind", KINDS),
          Map.entry("same_cell.role", words("plain update reread indirect")),
          Map.entry("locked_access.kind", words("read write")),
          Map.entry("locked_access.role", words("plain update reread")),
          Map.entry("event.endpoint", Set.of("", "begin", "end", "beginend")),
          Map.entry(
              "mutex.kind",
              words(
                  "lock test_lock nest_lock test_nest_lock critical atomic ordered pthread reduction")),
          Map.entry("object.kind", words("heap stack tls task runtime")),
          Map.entry("learns_thread.how", words("thread_number tls own_value")),
          Map.entry("loop_clause.clause", words("concurrent unconstrained distribute")),
          Map.entry("loop_directive.construct", words("for distribute taskloop simd")),
          Map.entry(
              "loop_directive.schedule",
              Set.of("", "static", "dynamic", "guided", "auto", "runtime", "strict")));

  private static final List<String> OF_SITE_KINDS =
      List.of("writes.kind", "atomic.kind", "conflicting.kind", "conflicting.other");

  private TraceWords() {}

  /** Those of the relations that a program has. */
  static Vocabulary of(Program program) {
    Map<String, Column> columns = new HashMap<>();
    for (Relation relation : program.declared()) {
      for (int index = 0; index < relation.columns().size(); index++) {
        columns.put(
            relation.name() + "." + relation.columns().get(index).name(),
            new Column(relation.name(), index));
      }
    }
    Map<Column, Set<String>> inputs = new HashMap<>();
    Map<Column, Column> drawnFrom = new HashMap<>();
    Column siteKind = columns.get("site.kind");
    columns.forEach(
        (name, column) -> {
          if (WORDS.containsKey(name)) {
            inputs.put(column, WORDS.get(name));
          } else if (siteKind != null && OF_SITE_KINDS.contains(name)) {
            drawnFrom.put(column, siteKind);
          }
        });
    return new Vocabulary(inputs, drawnFrom);
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" ", -1));
  }
}
