package offspan.report.wording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import offspan.base.text.Ranges;
import offspan.report.Access;
import offspan.report.Construct;
import offspan.report.Explanation;
import offspan.report.Frame;
import offspan.report.OwnFinding;
import offspan.report.Race;

/** The phrases that all formats for people share. */
public final class Wording {
  /** Of more constructs than this, as under recursive tasks, the middle ones are only counted. */
  private static final int MOST_CONSTRUCTS = 6;

  private final UnaryOperator<String> shorten;

  private Wording(UnaryOperator<String> shorten) {
    this.shorten = shorten;
  }

  /** Writes the paths below {@code root} relative to it. */
  public static Wording relativeTo(Path root) {
    String prefix = root.toString().endsWith("/") ? root.toString() : root + "/";
    return new Wording(file -> file.startsWith(prefix) ? file.substring(prefix.length()) : file);
  }

  public static Wording here() {
    return relativeTo(Path.of("").toAbsolutePath());
  }

  /** Writes files without their folders. */
  public static Wording brief() {
    return new Wording(file -> file.substring(file.lastIndexOf('/') + 1));
  }

  /** The phrases for what a race is on. */
  public MemoryWording memory() {
    return new MemoryWording(this);
  }

  /** The phrases for the report as a whole. */
  public Summary summary() {
    return new Summary(this);
  }

  String path(String file) {
    return shorten.apply(file);
  }

  public String title(Race race) {
    return (race.uncertain() || race.handoff() ? "possible data race " : "data race ")
        + memory().subject(race);
  }

  public static String title(OwnFinding finding) {
    return finding.kind() + ": " + finding.message() + onRanks(finding.ranks());
  }

  /** Such as "write of 4 bytes by thread 2". */
  public static String deed(Access access) {
    return verb(access) + " of " + counted(access.size(), "byte") + " by thread " + access.thread();
  }

  public static String verb(Access access) {
    return access.kind().replace('_', ' ');
  }

  public String where(Frame frame) {
    if (!frame.hasFile()) {
      return "pc " + hex(frame.pc());
    }
    return shorten.apply(frame.file()) + (frame.line() == 0 ? "" : ":" + frame.line());
  }

  public List<String> stack(Access access) {
    return access.stack().stream()
        .filter(frame -> frame.hasFile() || !frame.function().isEmpty())
        .map(frame -> (frame.function().isEmpty() ? "" : frame.function() + " at ") + where(frame))
        .toList();
  }

  public String constructs(Access access) {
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

  public String mutexes(Access access) {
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
  public List<String> reasons(Race race) {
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
        .ifPresent(
            cell -> reasons.add("ordered only by the value observed in " + memory().name(cell)));
    return reasons;
  }

  public static String extent(Race race) {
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

  public static String hex(long number) {
    return "0x" + Long.toHexString(number);
  }

  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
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
