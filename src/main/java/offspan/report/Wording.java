package offspan.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import offspan.Ranges;
import offspan.trace.Unchecked;

/** The phrases that all formats for people share. */
final class Wording {
  /** Of more constructs than this, as under recursive tasks, the middle ones are only counted. */
  private static final int MOST_CONSTRUCTS = 6;

  private static final int MOST_PLACES = 8;

  private final UnaryOperator<String> shorten;

  private Wording(UnaryOperator<String> shorten) {
    this.shorten = shorten;
  }

  /** Writes the paths below {@code root} relative to it. */
  static Wording relativeTo(Path root) {
    String prefix = root.toString().endsWith("/") ? root.toString() : root + "/";
    return new Wording(file -> file.startsWith(prefix) ? file.substring(prefix.length()) : file);
  }

  static Wording here() {
    return relativeTo(Path.of("").toAbsolutePath());
  }

  /** Writes files without their folders. */
  static Wording brief() {
    return new Wording(file -> file.substring(file.lastIndexOf('/') + 1));
  }

  String title(Race race) {
    return (race.uncertain() || race.handoff() ? "possible data race " : "data race ")
        + subject(race);
  }

  static String title(OwnFinding finding) {
    return finding.kind() + ": " + finding.message() + onRanks(finding.ranks());
  }

  /** Such as "write of 4 bytes by thread 2". */
  static String deed(Access access) {
    return verb(access) + " of " + counted(access.size(), "byte") + " by thread " + access.thread();
  }

  static String verb(Access access) {
    return access.kind().replace('_', ' ');
  }

  String where(Frame frame) {
    if (!frame.hasFile()) {
      return "pc " + hex(frame.pc());
    }
    return shorten.apply(frame.file()) + (frame.line() == 0 ? "" : ":" + frame.line());
  }

  List<String> stack(Access access) {
    return access.stack().stream()
        .filter(frame -> frame.hasFile() || !frame.function().isEmpty())
        .map(frame -> (frame.function().isEmpty() ? "" : frame.function() + " at ") + where(frame))
        .toList();
  }

  String constructs(Access access) {
    List<String> phrases = new ArrayList<>();
    for (Construct construct : access.context().constructs()) {
      String member =
          construct
              .member()
              .map(each -> " as member " + each.index() + " of " + each.teamSize())
              .orElse("");
      phrases.add(construct.name() + near(construct.place(), access.place()) + member);
    }
    int surplus = phrases.size() - MOST_CONSTRUCTS;
    if (surplus > 1) {
      phrases.subList(MOST_CONSTRUCTS / 2, MOST_CONSTRUCTS / 2 + surplus).clear();
      phrases.add(MOST_CONSTRUCTS / 2, surplus + " more");
    }
    return phrases.isEmpty() ? "serial code" : String.join(", in ", phrases);
  }

  String mutexes(Access access) {
    StringJoiner phrases = new StringJoiner(", ").setEmptyValue("no mutex");
    for (Access.Mutex mutex : access.context().mutexes()) {
      String kind =
          mutex.kind().equals("pthread")
              ? "pthread mutex"
              : mutex.kind().replace("test_", "").replace('_', ' ');
      phrases.add(
          kind
              + (mutex.name().isEmpty() ? "" : " " + mutex.name())
              + near(mutex.place(), access.place()));
    }
    return phrases.toString();
  }

  /** Why the two race, and what leaves that in doubt. */
  List<String> reasons(Race race) {
    List<String> reasons = new ArrayList<>();
    for (Explanation.Reason reason : race.explanation().reasons()) {
      reasons.add(
          reason.text() + (reason.place().line() > 0 ? " (" + where(reason.place()) + ")" : ""));
    }
    if (race.uncertain()) {
      reasons.add("uncertain: " + race.standing().doubt());
    }
    race.standing()
        .cell()
        .ifPresent(cell -> reasons.add("ordered only by the value observed at " + hex(cell)));
    return reasons;
  }

  static String extent(Race race) {
    long addresses = race.explanation().addresses();
    return String.format(
        Locale.ROOT,
        "at least %,d address%s and %s%s",
        addresses,
        addresses == 1 ? "" : "es",
        counted(race.explanation().tasks(), "task"),
        onRanks(race.ranks()));
  }

  private static String onRanks(List<Integer> ranks) {
    return ranks.isEmpty()
        ? ""
        : (ranks.size() == 1 ? ", on rank " : ", on ranks ") + Ranges.of(ranks);
  }

  /** One line for each thing that was not checked. */
  List<String> unchecked(Report report) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (Unchecked place : report.unchecked()) {
      List<String> known = places.computeIfAbsent(place.what(), unused -> new ArrayList<>());
      if (!place.file().isEmpty()) {
        known.add(shorten.apply(place.file()) + (place.line() > 0 ? ":" + place.line() : ""));
      }
    }
    List<String> lines = new ArrayList<>();
    places.forEach((what, where) -> lines.add("not checked: " + what + listed(where) + "."));
    return lines;
  }

  private static String listed(List<String> places) {
    int shown = Math.min(places.size(), MOST_PLACES);
    return (places.isEmpty() ? "" : ", in ")
        + String.join(", ", places.subList(0, shown))
        + (shown < places.size() ? " and " + (places.size() - shown) + " more" : "");
  }

  /** What a report says besides its findings, its warnings and its verdict. */
  List<String> notes(Report report, boolean strict) {
    List<String> notes = new ArrayList<>(unchecked(report));
    report.unusedSuppressions().forEach(entry -> notes.add("unused suppression: " + entry));
    if (!report.suppressed().isEmpty()) {
      notes.add(counted(report.suppressed().size(), "race") + " suppressed.");
    }
    if (!report.handoffs().isEmpty()) {
      notes.add(
          counted(report.handoffs().size(), "pair")
              + " of lines ordered only by a value observed under a lock"
              + (strict ? "." : "; --strict shows them."));
    }
    return notes;
  }

  static String verdict(Report report, boolean strict) {
    int own = report.ownFindings().size();
    return verdictOnRaces(report, strict)
        + (own == 0 ? "" : " Your rules report " + counted(own, "finding") + ".");
  }

  private static String verdictOnRaces(Report report, boolean strict) {
    int races = report.failures(strict).size();
    String where =
        report
            .shard()
            .map(shard -> " in shard " + shard.index() + " of " + shard.count())
            .orElse("");
    if (races > 0) {
      return counted(races, "race")
          + " found"
          + where
          + (report.complete() ? "." : "; there may be more.");
    }
    String none = report.suppressed().isEmpty() ? "No race found" : "No other race found";
    return none
        + where
        + (report.complete() ? "." : ", but the check is incomplete: see the warnings.");
  }

  static String hex(long number) {
    return "0x" + Long.toHexString(number);
  }

  static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private String subject(Race race) {
    Memory memory = race.memory();
    boolean part = memory.size() > Math.min(race.first().size(), race.second().size());
    String offset = part ? ", at byte " + memory.offset() + " of " + memory.size() : "";
    if (memory.kind().equals("library")) {
      return "on the hidden state of " + memory.function();
    } else if (!memory.name().isEmpty()) {
      String scope =
          memory.kind().equals("global")
              ? "a global variable"
              : "a local variable of " + memory.function();
      return "on " + memory.name() + ", " + scope + offset;
    }
    boolean placed = memory.place().hasFile();
    return switch (memory.kind()) {
      case "heap" ->
          "on a heap block" + (placed ? " allocated at " + where(memory.place()) : "") + offset;
      case "task" ->
          "on the private data of a task" + (placed ? " created at " + where(memory.place()) : "");
      case "stack" -> "on a stack, at " + hex(memory.address());
      case "tls" -> "on thread-local storage, at " + hex(memory.address());
      default -> "at " + hex(memory.address());
    };
  }

  private String near(Frame place, Frame access) {
    if (!place.hasFile() || place.line() == 0) {
      return "";
    }
    return " ("
        + (place.file().equals(access.file()) ? "line " + place.line() : where(place))
        + ")";
  }
}
