package offspan.analysis.why;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import offspan.base.Resources;
import offspan.datalog.Relation;
import offspan.datalog.provenance.Fact;
import offspan.store.Database;
import offspan.trace.SourceFrame;

/** Spells the numbers in facts as what they stand for in the program, by their declared types. */
final class ProgramTerms {
  private record Frame(int thread, String event, String file, int line) {}

  private final Database database;
  private final int segment;
  private final Map<String, String> spelt = new HashMap<>();
  private final NavigableSet<Long> events = new TreeSet<>();

  /** Local variables are those that are alive in {@code segment}. */
  ProgramTerms(Database database, int segment) {
    this.database = database;
    this.segment = segment;
  }

  String spell(Relation.Column column, Object value) {
    return value instanceof Long number
        ? spelt.computeIfAbsent(
            column.declaredType() + " " + number, unused -> spell(column.declaredType(), number))
        : Fact.spell(value);
  }

  private String spell(String type, long number) {
    if (type.equals("Pair") && number == AccessPair.NUMBER) {
      return "pair";
    } else if (type.equals("Lockset")) {
      return lockset(number);
    } else if (number <= 0 || number == Integer.MAX_VALUE) {
      return Long.toString(number);
    }
    return switch (type) {
      case "Segment", "Task", "Region", "Strand", "Sequence", "Object" -> event(number);
      case "Site" -> site(number);
      case "Mutex" -> mutex(number);
      case "Address" -> address(number);
      case "Label" -> texts(sql("label").replace("$label", Long.toString(number))).get(0);
      default -> Long.toString(number);
    };
  }

  /** The segment that an event starts, or what it made. */
  String event(long number) {
    events.add(number);
    return "#" + number;
  }

  String site(long site) {
    return database
        .query(
            "SELECT kind, file, line FROM sites WHERE site = " + site,
            row -> row.getString(1) + at(row.getString(2), row.getInt(3)))
        .stream()
        .findFirst()
        .orElse(Long.toString(site));
  }

  String address(long address) {
    return variable(address).orElse("0x" + Long.toHexString(address));
  }

  /** A line for each event that has been mentioned. */
  List<String> legend() {
    List<String> lines = new ArrayList<>();
    int width = events.isEmpty() ? 0 : events.last().toString().length();
    for (long event : events) {
      List<Frame> frames = framesOf(event);
      if (!frames.isEmpty()) {
        Frame frame =
            frames.stream()
                .filter(each -> SourceFrame.isUserFile(each.file))
                .findFirst()
                .orElse(frames.get(0));
        String number = ("#%-" + width + "d").formatted(event);
        lines.add(
            number + "  thread " + frame.thread + ": " + frame.event + at(frame.file, frame.line));
      }
    }
    return lines;
  }

  int threadOf(int event) {
    return framesOf(event).get(0).thread;
  }

  private List<Frame> framesOf(long event) {
    return database.query(
        sql("event").replace("$event", Long.toString(event)),
        row -> new Frame(row.getInt(1), row.getString(2), row.getString(3), row.getInt(4)));
  }

  private Optional<String> variable(long address) {
    return texts(
            sql("variable")
                .replace("$address", Long.toString(address))
                .replace("$segment", Integer.toString(segment)))
        .stream()
        .findFirst();
  }

  /** The runtime's own variable for a critical section says less than where it was entered. */
  private String mutex(long mutex) {
    record Row(String kind, long address) {}
    return database
        .query(
            "SELECT if(kind = '', name, kind), wait_id FROM mutex_rows JOIN event_types USING (type) WHERE mutex = "
                + mutex,
            row -> new Row(row.getString(1), row.getLong(2)))
        .stream()
        .map(
            row ->
                row.kind
                    + " "
                    + variable(row.address)
                        .filter(name -> !row.kind.equals("critical"))
                        .orElseGet(() -> event(mutex)))
        .findFirst()
        .orElse(Long.toString(mutex));
  }

  private String lockset(long lockset) {
    List<Long> mutexes =
        database.query(
            "SELECT mutex FROM locksets WHERE lockset = " + lockset + " ORDER BY mutex",
            row -> row.getLong(1));
    return "{" + String.join(", ", mutexes.stream().map(this::mutex).toList()) + "}";
  }

  private static String at(String file, int line) {
    return line == 0 ? "" : " at " + file.substring(file.lastIndexOf('/') + 1) + ":" + line;
  }

  private List<String> texts(String query) {
    return database.query(query, row -> row.getString(1));
  }

  private static String sql(String name) {
    return Resources.text("schemas/why/" + name + ".sql");
  }
}
