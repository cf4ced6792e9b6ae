package offspan.oracle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A task as the {@link Scheduler} sees it while the program runs. */
final class Job {
  /** The threads of a region, and the work that they share. */
  static final class Team {
    final int region;
    final List<Integer> threads;
    final List<Job> tasks = new ArrayList<>();
    final Map<Statement, Progress> work = new IdentityHashMap<>();
    int arrivals;
    private int barriersOpened;

    Team(int region, List<Integer> threads) {
      this.region = region;
      this.threads = threads;
    }

    /** A barrier stays open even once a quick member has created further tasks. */
    boolean isOpen(int barrier) {
      if (arrivals >= barrier * threads.size() && tasks.stream().allMatch(task -> task.done)) {
        barriersOpened = Math.max(barriersOpened, barrier);
      }
      return barriersOpened >= barrier;
    }
  }

  /** How far a team has come with one worksharing construct. */
  static final class Progress {
    final Set<Integer> sources = new HashSet<>();
    int handedOut;
    int turn;
  }

  /** The name in the log, which is 0 for an implicit task. */
  final int name;

  final Team team;
  final @Nullable Job parent;
  final List<Dependence> dependences;
  final List<Statement> body;
  final List<Job> children = new ArrayList<>();

  Progress loop = new Progress();
  int thread;
  int barriers;
  int locksHeld;
  boolean deferred;
  boolean started;
  boolean done;

  /** An implicit task. */
  Job(Team team, int thread, List<Statement> body) {
    this(0, team, null, List.of(), body);
    this.thread = thread;
  }

  private Job(
      int name, Team team, @Nullable Job parent, List<Dependence> clauses, List<Statement> body) {
    this.name = name;
    this.team = team;
    this.parent = parent;
    this.dependences = clauses;
    this.body = body;
  }

  Job newChild(int childName, List<Dependence> clauses, List<Statement> steps) {
    Job child = new Job(childName, team, this, clauses, steps);
    children.add(child);
    team.tasks.add(child);
    return child;
  }

  boolean mayStart() {
    return !started && parent != null && parent.children.stream().noneMatch(this::waitsFor);
  }

  boolean descendsFrom(Job ancestor) {
    return parent != null && (parent.equals(ancestor) || parent.descendsFrom(ancestor));
  }

  boolean doneWithDescendants() {
    return done && children.stream().allMatch(Job::doneWithDescendants);
  }

  private boolean waitsFor(Job sibling) {
    boolean precedes = sibling.name < name && Dependence.order(sibling.dependences, dependences);
    boolean excludes =
        dependences.stream()
            .filter(each -> each.type() == Dependence.Type.MUTEXINOUTSET)
            .anyMatch(sibling.dependences::contains);
    return !sibling.done && (precedes || (excludes && sibling.started));
  }
}
