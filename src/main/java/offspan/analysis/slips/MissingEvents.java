package offspan.analysis.slips;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import offspan.base.text.Spelling;
import offspan.datalog.slips.Column;
import offspan.datalog.slips.Slip;
import offspan.datalog.slips.SymbolUse;
import offspan.datalog.syntax.Term.Text;
import offspan.datalog.syntax.WrittenRule;
import offspan.store.Database;
import offspan.trace.Callback;

/** Finds the names of marks and events that rules look for, and that one trace lacks. */
final class MissingEvents {
  private static final String MARK = Callback.MARK.eventName();

  /** The column with the event's name, which that with its kind follows. */
  private static final Map<String, Integer> NAME_COLUMNS = Map.of("event", 1, "event_occurs", 0);

  private final NavigableSet<String> marks = new TreeSet<>();
  private final NavigableSet<String> events = new TreeSet<>();

  MissingEvents(Database database) {
    for (Map.Entry<String, String> type :
        database.query(
            "SELECT name, kind FROM event_types",
            row -> Map.entry(row.getString(1), row.getString(2)))) {
      events.add(type.getKey());
      if (type.getKey().equals(MARK)) {
        marks.add(type.getValue());
      }
    }
    // Most runs lack some of the usual events, and a rule may well be meant for all runs.
    Stream.of(Callback.values()).map(Callback::eventName).forEach(events::add);
  }

  /** A name whose absence a rule asks for is a slip only if one that no rule names resembles it. */
  List<Slip> in(List<WrittenRule> rules) {
    List<SymbolUse> uses = rules.stream().flatMap(rule -> SymbolUse.in(rule).stream()).toList();
    Set<String> named = uses.stream().map(use -> use.symbol().value()).collect(Collectors.toSet());
    List<Slip> slips = new ArrayList<>();
    for (SymbolUse use : uses) {
      boolean mark = namesMark(use);
      NavigableSet<String> present = mark ? marks : events;
      String name = use.symbol().value();
      if (!(mark || namesEvent(use)) || present.contains(name)) {
        continue;
      }
      String meant = Spelling.closest(name, present);
      if (!use.negated() || (meant != null && !named.contains(meant))) {
        String problem = "the trace has no " + (mark ? "mark " : "event ") + Slip.quoted(name);
        if (present.isEmpty()) {
          problem += ", nor any other";
        } else if (mark || meant != null) {
          problem += "; " + Slip.advice(name, present, "it has");
        }
        slips.add(new Slip(use.symbol().at(), problem));
      }
    }
    return slips;
  }

  private static boolean namesEvent(SymbolUse use) {
    return NAME_COLUMNS.getOrDefault(use.atom().relation(), -1) == use.index();
  }

  private static boolean namesMark(SymbolUse use) {
    Integer name = NAME_COLUMNS.get(use.atom().relation());
    return name == null
        ? use.column().equals(new Column(MARK, 1))
        : use.index() == name + 1
            && use.atom().terms().get(name) instanceof Text event
            && event.value().equals(MARK);
  }
}
