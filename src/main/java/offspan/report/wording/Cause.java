package offspan.report.wording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import offspan.report.Access;
import offspan.report.Frame;
import offspan.report.Race;

/** Races on one variable between the same constructs, with the same reasons, help and ranks. */
public record Cause(List<Race> races) {
  /** The accesses that one source line makes in those races. */
  public record Line(List<Access> accesses) {
    public Frame place() {
      return accesses.get(0).place();
    }

    public List<Frame> places() {
      return each(Access::place);
    }

    /** What the accesses have to say, without repetition. */
    public <T> List<T> each(Function<Access, T> property) {
      return accesses.stream().map(property).distinct().toList();
    }
  }

  /** The race whose threads and element stand for all. */
  public Race example() {
    return races.get(0);
  }

  /** Each racing line once, by file and line. */
  public List<Line> lines() {
    List<Access> accesses = new ArrayList<>();
    races.forEach(race -> accesses.addAll(race.accesses()));
    accesses.sort(
        Comparator.comparing((Access access) -> access.place().file())
            .thenComparingInt(access -> access.place().line()));
    return Item.grouped(accesses, access -> Wording.here().where(access.place())).stream()
        .map(Line::new)
        .toList();
  }

  /** Which lines race with which, such as "line 10 with itself, 11 and 12". */
  public List<String> pairs(Wording wording) {
    Frame some = example().first().place();
    boolean oneFile =
        lines().stream()
            .map(Line::place)
            .allMatch(place -> place.line() > 0 && place.file().equals(some.file()));
    Function<Access, String> name =
        access -> oneFile ? "" + access.place().line() : wording.where(access.place());
    List<String> phrases = new ArrayList<>();
    for (List<Race> alike : Item.grouped(races, race -> name.apply(race.first()))) {
      String first = name.apply(alike.get(0).first());
      List<String> others =
          alike.stream()
              .map(race -> name.apply(race.second()))
              .map(second -> second.equals(first) ? "itself" : second)
              .toList();
      phrases.add((oneFile ? "line " : "") + first + " with " + Wording.listed(others));
    }
    return phrases;
  }
}
