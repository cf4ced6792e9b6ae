package offspan.trace.sword;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import offspan.base.OffspanException;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.ImpossibleEventException;
import offspan.trace.TraceSink;
import offspan.trace.sword.Findings.Cause;
import offspan.trace.sword.ForkSearch.Window;
import offspan.trace.sword.Intervals.Interval;

/** Walks the regions interval by interval, in an order that the barriers allow. */
final class TeamWalk {
  private static final EventType PARALLEL_BEGIN =
      EventType.of(Callback.PARALLEL_BEGIN, "team", Endpoint.NONE);
  private static final EventType PARALLEL_END =
      EventType.of(Callback.PARALLEL_END, "", Endpoint.NONE);
  private static final Bracket TASK = new Bracket(Callback.IMPLICIT_TASK, "");
  private static final Bracket BARRIER = new Bracket(Callback.SYNC_REGION, "barrier");
  private static final Bracket UNCERTAIN = new Bracket(Callback.UNCERTAIN_FORK, "");

  private record Bracket(EventType begin, EventType end) {
    Bracket(Callback callback, String kind) {
      this(
          EventType.of(callback, kind, Endpoint.BEGIN), EventType.of(callback, kind, Endpoint.END));
    }
  }

  private final RecordPlayer player;
  private final ForkSearch forks;
  private final TraceSink sink;
  private final Findings findings;

  /** The line that each thread has finished last. */
  private final Map<ThreadLog, Line> reached = new HashMap<>();

  TeamWalk(RecordPlayer player, ForkSearch forks, TraceSink sink, Findings findings) {
    this.player = player;
    this.forks = forks;
    this.sink = sink;
    this.findings = findings;
  }

  void run(RegionTree tree) {
    for (Member initial : tree.initialTasks()) {
      initial.steps.forEach(this::take);
    }
  }

  private void take(Step step) {
    try {
      if (step instanceof Step.Range range) {
        player.playRest(range.line());
        reach(range.line());
      } else if (step instanceof Step.Fork fork) {
        region(fork.region());
      }
    } catch (ImpossibleEventException e) {
      Line line =
          step instanceof Step.Range range ? range.line() : ((Step.Fork) step).region().named;
      throw new OffspanException(line.place() + ": " + e.getMessage(), e);
    }
  }

  private void region(Region region) {
    List<Member> team = region.team();
    Member primary = team.get(0);
    if (region.level > 1 && primary.first != null) {
      forkWithin(primary.first, region, team);
    } else {
      fork(region, team);
    }
    for (Interval interval : Intervals.of(team, findings)) {
      noteSharedWorkers(interval);
      work(interval);
      team.forEach(member -> emit(member, BARRIER.begin()));
      team.forEach(member -> emit(member, BARRIER.end()));
    }
    team.forEach(member -> emit(member, TASK.end()));
    sink.event(Event.of(primary.thread.number, PARALLEL_END, region.id));
  }

  private void fork(Region region, List<Member> team) {
    int size = team.size();
    int forker = team.get(0).thread.number;
    sink.event(new Event(forker, PARALLEL_BEGIN, region.id, 0, 0, size, Code.NO_STACK));
    for (int rank = 0; rank < size; rank++) {
      Member member = team.get(rank);
      if (rank > 0 && member.opening != null) {
        // What a worker logged between two regions belongs to neither, so it is not played.
        reach(member.opening);
      }
      int thread = member.thread.number;
      sink.event(new Event(thread, TASK.begin(), 0, region.id, rank, size, Code.NO_STACK));
    }
  }

  /** Forks a nested region from the middle of a range. */
  private void forkWithin(Line range, Region region, List<Member> team) {
    Window window = forks.find(region, range);
    if (player.position(range) > window.earliest() && range.hasAccesses()) {
      findings.add(
          Cause.UNCERTAIN_FORK,
          range.place(),
          "the range holds the forks of two nested regions and does not show which accesses"
              + " follow the second, so some are not compared with its team");
    }
    player.playUpTo(range, window.earliest());
    fork(region, team);
    if (window.latest() > player.position(range)) {
      emit(team.get(0), UNCERTAIN.begin());
      player.playUpTo(range, window.latest());
      emit(team.get(0), UNCERTAIN.end());
    }
  }

  /**
   * Serial code logs no accesses, so those on an opening line are of a one-thread region or else of
   * tasks that ran in the last barrier.
   */
  private void reportLateTasks(Line opening) {
    if (opening.hasAccesses() && !followsSolo(opening)) {
      findings.add(
          Cause.EXPLICIT_TASKS,
          opening.place(),
          "the thread made accesses after its last region's final barrier, as explicit tasks do;"
              + " they are not compared with any others");
    }
  }

  private static boolean followsSolo(Line opening) {
    for (int index = opening.index - 1; index >= 0; index--) {
      Line line = opening.thread.lines.get(index);
      if (line.opens()) {
        return line.teamSize == 1;
      }
    }
    return opening.rank == 0;
  }

  /** Lets the members take turns, so that a worker of several inner teams serves them in order. */
  private void work(Interval interval) {
    List<Deque<Step>> waiting = new ArrayList<>();
    interval.work().forEach(steps -> waiting.add(new ArrayDeque<>(steps)));
    waiting.removeIf(Deque::isEmpty);
    while (!waiting.isEmpty()) {
      boolean moved = false;
      for (Deque<Step> steps : waiting) {
        while (!steps.isEmpty() && isReady(steps.getFirst())) {
          take(steps.removeFirst());
          moved = true;
        }
      }
      if (!moved) {
        take(waiting.get(0).removeFirst());
      }
      waiting.removeIf(Deque::isEmpty);
    }
  }

  private boolean isReady(Step step) {
    return !(step instanceof Step.Fork fork)
        || fork.region().members().stream().allMatch(this::hasNothingEarlier);
  }

  private boolean hasNothingEarlier(Member member) {
    Line last = reached.get(member.thread);
    return member.first == null || member.first.index <= (last == null ? 0 : last.index + 1);
  }

  private void noteSharedWorkers(Interval interval) {
    Map<ThreadLog, ThreadLog> forkers = new HashMap<>();
    for (List<Step> steps : interval.work()) {
      for (Step step : steps) {
        if (step instanceof Step.Fork fork) {
          ThreadLog forker = fork.region().primary().thread;
          for (Member member : fork.region().members()) {
            ThreadLog other = forkers.put(member.thread, forker);
            if (other != null && !other.equals(forker)) {
              findings.add(
                  Cause.REUSED_THREAD,
                  member.thread.lines.get(member.lastIndex).place(),
                  "the thread served two concurrent teams in turn; the log cannot tell its stack"
                      + " from shared memory, so a race of this thread with itself may be false");
            }
          }
        }
      }
    }
  }

  private void reach(Line line) {
    if (line.opens()) {
      reportLateTasks(line);
    }
    reached.merge(line.thread, line, (old, next) -> old.index > next.index ? old : next);
  }

  private void emit(Member member, EventType type) {
    sink.event(Event.of(member.thread.number, type, 0));
  }
}
