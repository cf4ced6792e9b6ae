package offspan.report.wording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import offspan.report.Access;
import offspan.report.Construct;
import offspan.report.Frame;

/**
 * Who made one access of a race, named by the construct that sets it apart from the other.
 *
 * @param kind what two parties share if one phrase can name them both
 * @param number of the thread, team or lane, if it is one
 * @param nested whether the access lies in a further parallel region within it
 */
record Party(Kind kind, Optional<Integer> number, boolean nested) {
  /** Such as "thread", "threads" and " of the loop at line 9". */
  record Kind(String one, String two, String where) {}

  /**
   * @param at words a place, such as " at line 9", and is empty for one that is unknown
   */
  static Party of(Access access, Access other, Function<Frame, String> at) {
    List<Construct> path = outermostFirst(access);
    List<Construct> others = outermostFirst(other);
    int shared = 0;
    while (shared < Math.min(path.size(), others.size())
        && same(path.get(shared), others.get(shared))) {
      shared++;
    }
    int index = fork(path, shared);
    int opposite = fork(others, shared);
    if (Math.min(index, opposite) >= shared && twoTeams(path.get(index), others.get(opposite))) {
      // Their threads' numbers would suggest one team, so name whatever started the two.
      index = fork(path.subList(0, shared), shared);
    }
    if (index < 0) {
      return access.thread() == 0
          ? plain("the main thread", "two parts of the main thread", "", false)
          : numbered("thread", access.thread(), "", false);
    }
    Construct fork = path.get(index);
    List<Construct> inside = path.subList(index + 1, path.size());
    boolean nested = inside.stream().anyMatch(Party::hasThreads);
    String place = at.apply(fork.place());
    return switch (fork.name()) {
      case "thread" ->
          place.isEmpty()
              ? plain("a thread", "two threads", " that the program started", nested)
              : plain("the thread", "two threads", " started" + place, nested);
      case Construct.TASK -> {
        Construct outer = path.get(Math.max(0, index - 1));
        yield outer.name().equals("taskloop")
            ? plain("a task", "two tasks", " of the taskloop" + at.apply(outer.place()), nested)
            : plain("a task", "two tasks", place.isEmpty() ? "" : " created" + place, nested);
      }
      case "teams" -> numbered("team", member(fork), " of the teams region" + place, false);
      case "simd" -> numbered("lane", member(fork), " of the simd loop" + place, false);
      default -> thread(fork, inside, index < shared, at);
    };
  }

  /** Such as "thread 0 of the loop at line 9". */
  String name() {
    return shortName() + kind.where();
  }

  /** As {@link #name}, but without the place where {@code first} has just given it. */
  String after(Party first) {
    return alike(first) && number.isPresent() ? shortName() : name();
  }

  /** Such as "threads 0 and 2 of the loop at line 9". */
  String and(Party second) {
    if (!alike(second)) {
      return name() + " and " + second.name();
    } else if (number.isPresent() && number.equals(second.number)) {
      return "two parts of " + name();
    }
    List<Integer> numbers = new ArrayList<>();
    number.ifPresent(numbers::add);
    second.number.ifPresent(numbers::add);
    Collections.sort(numbers);
    return (nested ? "nested regions in " : "")
        + kind.two()
        + (numbers.size() == 2 ? " " + numbers.get(0) + " and " + numbers.get(1) : "")
        + kind.where();
  }

  private String shortName() {
    return (nested ? "a nested region in " : "")
        + kind.one()
        + number.map(each -> " " + each).orElse("");
  }

  private boolean alike(Party other) {
    return kind.equals(other.kind) && nested == other.nested;
  }

  /** Where the other side lies in this thread too, its number says nothing, and its work does. */
  private static Party thread(
      Construct team, List<Construct> inside, boolean runsBoth, Function<Frame, String> at) {
    boolean nested = inside.stream().anyMatch(Party::hasThreads);
    Construct work = inside.isEmpty() || inside.get(0).forks() ? team : inside.get(0);
    String place = at.apply(work.place());
    if (work.name().equals("single") || work.name().equals("masked")) {
      String block =
          work.name().equals("single") ? "the single block" : "the master or masked block";
      return plain(block, "two runs of " + block, place, nested);
    } else if (work.name().equals("sections")) {
      String where = " of the sections construct" + place;
      return plain("a section", "two sections", where, nested);
    } else if (work.name().equals(Construct.LOOP_OR_SECTIONS)) {
      if (runsBoth) {
        String where = " of the parallel region" + at.apply(team.place());
        return plain("a section or iteration", "two sections or iterations", where, nested);
      }
    } else if (work.name().equals("loop") || work.name().endsWith(" loop")) {
      if (runsBoth) {
        return plain("an iteration", "two iterations", " of the loop" + place, nested);
      } else if (!place.isEmpty()) {
        return numbered("thread", member(team), " of the loop" + place, nested);
      }
    }
    String region = at.apply(team.place());
    String where = region.isEmpty() ? " of a parallel region" : " of the parallel region" + region;
    return numbered("thread", member(team), where, nested);
  }

  /**
   * Of the constructs that the other side is not in, the innermost task or started thread, or else
   * the outermost team. Without either, the innermost that both are in, or -1.
   */
  private static int fork(List<Construct> path, int shared) {
    int own = -1;
    int common = -1;
    for (int index = 0; index < path.size(); index++) {
      Construct construct = path.get(index);
      if (construct.forks() && index < shared) {
        common = index;
      } else if (construct.forks() && (own < 0 || construct.member().isEmpty())) {
        own = index;
      }
    }
    return own < 0 ? common : own;
  }

  private static boolean same(Construct one, Construct other) {
    return one.instance() == other.instance() && member(one) == member(other);
  }

  private static boolean twoTeams(Construct one, Construct other) {
    return one.member().isPresent()
        && other.member().isPresent()
        && one.instance() != other.instance();
  }

  private static boolean hasThreads(Construct construct) {
    return construct.name().equals("parallel")
        && construct.member().filter(member -> member.teamSize() > 1).isPresent();
  }

  private static int member(Construct construct) {
    return construct.member().map(Construct.Member::index).orElse(0);
  }

  private static List<Construct> outermostFirst(Access access) {
    List<Construct> path = new ArrayList<>(access.context().constructs());
    Collections.reverse(path);
    return path;
  }

  private static Party plain(String one, String two, String where, boolean nested) {
    return new Party(new Kind(one, two, where), Optional.empty(), nested);
  }

  private static Party numbered(String noun, int number, String where, boolean nested) {
    return new Party(new Kind(noun, noun + "s", where), Optional.of(number), nested);
  }
}
