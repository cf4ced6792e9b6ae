package offspan.report.wording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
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

  /** The phrases for the calls that led to an access. */
  public StackWording stack() {
    return new StackWording(this);
  }

  String path(String file) {
    return shorten.apply(file);
  }

  public String title(Race race) {
    return title(new Item(List.of(race)));
  }

  public String title(Item item) {
    Race some = item.races().get(0);
    return (some.uncertain() || some.handoff() ? "possible data race " : "data race ")
        + memory().subject(item.races());
  }

  /** The report's last line counts pairs of lines, so a title says when it stands for several. */
  public String countedTitle(Item item) {
    int races = item.races().size();
    return title(item) + (races == 1 ? "" : " (" + races + " races, one for each pair of lines)");
  }

  public static String title(OwnFinding finding) {
    return finding.kind() + ": " + finding.message() + onRanks(finding.ranks());
  }

  /** Such as "write of 4 bytes by thread 2", with the number that the thread has in its team. */
  public static String deed(Access access) {
    return deeds(List.of(access));
  }

  /** Such as "write of 4 bytes by thread 0 and thread 2". */
  public static String deeds(List<Access> accesses) {
    Function<Access, String> what =
        access -> verb(access) + " of " + counted(access.size(), "byte");
    List<String> deeds = new ArrayList<>();
    for (List<Access> alike : Item.grouped(accesses, what)) {
      List<String> actors = alike.stream().map(Wording::actor).distinct().toList();
      deeds.add(what.apply(alike.get(0)) + " by " + listed(actors));
    }
    return String.join(", ", deeds);
  }

  private static String actor(Access access) {
    for (Construct construct : access.context().constructs()) {
      if (construct.member().isPresent()) {
        return memberNoun(construct) + " " + construct.member().get().index();
      } else if (construct.forks()) {
        return construct.name().equals(Construct.TASK) ? "a task" : "a started thread";
      }
    }
    return access.thread() == 0 ? "the main thread" : "thread " + access.thread();
  }

  /** What the members of a construct's team are called. */
  public static String memberNoun(Construct construct) {
    return switch (construct.name()) {
      case "teams" -> "team";
      case "simd" -> "lane";
      default -> "thread";
    };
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

  public String constructs(Access access) {
    List<String> phrases = new ArrayList<>();
    for (Construct construct : access.context().constructs()) {
      String member =
          construct
              .member()
              .map(
                  each ->
                      " as "
                          + memberNoun(construct)
                          + " "
                          + each.index()
                          + " of "
                          + each.teamSize())
              .orElse("");
      phrases.add(construct.name() + at(construct.place(), access.place()) + member);
    }
    int surplus = phrases.size() - MOST_CONSTRUCTS;
    if (surplus > 1) {
      phrases.subList(MOST_CONSTRUCTS / 2, MOST_CONSTRUCTS / 2 + surplus).clear();
      phrases.add(MOST_CONSTRUCTS / 2, surplus + " more");
    }
    return phrases.isEmpty() ? "serial code" : String.join(", in ", phrases);
  }

  /** Its offset-span label, and its thread as numbered among all of the run. */
  public static String label(Access access) {
    return access.context().label() + ", on thread " + access.thread() + " of the run";
  }

  public String mutexes(Access access) {
    return new LockWording(this).held(access, access.place());
  }

  /** What happened, in one sentence. */
  public String lead(Race race) {
    return new Lead(this, race).sentence();
  }

  /** Why nothing keeps the two apart, and what leaves that in doubt. */
  public List<String> why(Race race) {
    List<String> reasons = new ArrayList<>();
    for (Explanation.Reason reason : new Lead(this, race).otherReasons()) {
      reasons.add(reason.text() + near(reason.place(), home(race)));
    }
    if (race.uncertain()) {
      reasons.add("uncertain: " + race.standing().doubt());
    }
    return reasons;
  }

  /** The advice of the rules, with the names of the locks where it is about those. */
  public List<String> cures(Race race) {
    LockWording locks = new LockWording(this);
    return race.explanation().cures().stream().map(cure -> locks.completed(cure, race)).toList();
  }

  public static String extent(Race race) {
    int tasks = race.explanation().tasks();
    long addresses = race.explanation().addresses();
    return String.format(
        Locale.ROOT,
        "at least %,d address%s and %s%s",
        addresses,
        addresses == 1 ? "" : "es",
        tasks + (tasks == 1 ? " thread or task" : " threads or tasks"),
        onRanks(race.ranks()));
  }

  /** Such as "on ranks 0-3". */
  public static String ranks(List<Integer> ranks) {
    return (ranks.size() == 1 ? "on rank " : "on ranks ") + Ranges.of(ranks);
  }

  private static String onRanks(List<Integer> ranks) {
    return ranks.isEmpty() ? "" : ", " + ranks(ranks);
  }

  /** Such as "a, b and c". */
  public static String listed(List<String> words) {
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  public static String hex(long number) {
    return "0x" + Long.toHexString(number);
  }

  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A place in the file that a bare line number refers to: none, if the race spans two files. */
  static Frame home(Race race) {
    Frame first = race.first().place();
    return first.file().equals(race.second().place().file()) ? first : Frame.NOWHERE;
  }

  /** Such as " at line 9", with the file if it is not that of {@code home}. Empty if unknown. */
  String at(Frame place, Frame home) {
    return place.hasFile() && place.line() > 0 ? " at " + line(place, home) : "";
  }

  private String near(Frame place, Frame home) {
    return place.hasFile() && place.line() > 0 ? " (" + line(place, home) + ")" : "";
  }

  private String line(Frame place, Frame home) {
    return place.file().equals(home.file()) ? "line " + place.line() : where(place);
  }
}
