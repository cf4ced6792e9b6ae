package offspan.trace.sword;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import offspan.trace.sword.Findings.Cause;

/** Cuts the steps of a team's members into barrier intervals. */
final class Intervals {
  /** What happens between two barriers: some steps for each member that does anything. */
  record Interval(List<List<Step>> work) {}

  /** A member's steps, cut after each line at which it seems to reach a barrier. */
  private record Stretches(Member member, List<List<Step>> stretches) {
    int count() {
      return stretches.size();
    }

    List<Step> between(int from, int to) {
      return stretches.subList(Math.min(from, count()), Math.min(to, count())).stream()
          .flatMap(List::stream)
          .toList();
    }

    /** Whether the thread wrote nothing afterwards, so that it may have been stopped here. */
    boolean endsFile() {
      return member.lastIndex >= member.thread.lines.size() - 1;
    }
  }

  private Intervals() {}

  static List<Interval> of(List<Member> members, Findings findings) {
    List<Stretches> team = members.stream().map(member -> cut(member, findings)).toList();
    Stretches most = team.stream().max(Comparator.comparingInt(Stretches::count)).orElseThrow();
    List<Stretches> behind =
        team.stream()
            .filter(each -> each.count() < most.count() && each.count() > 0)
            .filter(each -> !(each.member().thread.cutShort && each.endsFile()))
            .toList();
    if (behind.isEmpty()) {
      return IntStream.range(0, most.count()).mapToObj(k -> together(team, k, k + 1)).toList();
    }
    Stretches fewest = behind.stream().min(Comparator.comparingInt(Stretches::count)).orElseThrow();
    findings.add(
        Cause.UNEQUAL_BARRIERS,
        most.member().thread.lines.get(most.member().lastIndex).place(),
        ("thread %d reaches %d barriers in this region and thread %d only %d. SWORD logs a taskwait"
                + " or taskgroup as a barrier, so only what is concurrent either way is compared")
            .formatted(
                most.member().thread.number,
                most.count(),
                fewest.member().thread.number,
                fewest.count()));
    boolean finished =
        team.stream().noneMatch(each -> each.count() < most.count() && each.endsFile());
    if (finished && fewest.count() == 1) {
      // The final barrier is the only true one.
      return List.of(together(team, 0, most.count()));
    }
    return certainParts(team, finished);
  }

  /**
   * Whichever lines are false barriers, the members' first stretches are concurrent, and so are the
   * last if all finished. Each member gets an interval to itself for the rest.
   */
  private static List<Interval> certainParts(List<Stretches> team, boolean finished) {
    List<Interval> intervals = new ArrayList<>(List.of(together(team, 0, 1)));
    List<List<Step>> last = new ArrayList<>();
    for (Stretches each : team) {
      int middleEnd = Math.max(1, finished ? each.count() - 1 : each.count());
      if (middleEnd > 1) {
        intervals.add(new Interval(List.of(each.between(1, middleEnd))));
      }
      last.add(each.between(middleEnd, middleEnd + 1));
    }
    if (finished) {
      intervals.add(new Interval(last));
    }
    return intervals;
  }

  private static Interval together(List<Stretches> team, int from, int to) {
    return new Interval(team.stream().map(each -> each.between(from, to)).toList());
  }

  private static Stretches cut(Member member, Findings findings) {
    List<List<Step>> stretches = new ArrayList<>();
    List<Step> steps = member.steps;
    int start = 0;
    for (int index = 0; index < steps.size(); index++) {
      if (steps.get(index) instanceof Step.Range range && range.arrives()) {
        stretches.add(steps.subList(start, index + 1));
        start = index + 1;
      }
    }
    if (start < steps.size()) {
      stretches.add(steps.subList(start, steps.size()));
    }
    if (start < steps.size() || steps.isEmpty()) {
      findings.add(
          Cause.CUT_SHORT,
          member.thread.metafile.toString(),
          "the thread never reaches the end of " + member.region + ", as after a crash");
    }
    return new Stretches(member, stretches);
  }
}
