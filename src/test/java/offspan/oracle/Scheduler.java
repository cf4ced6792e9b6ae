package offspan.oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;

/**
 * Runs a program under a random schedule, and logs it as an OpenMP runtime would: workers come from
 * a pool, and may report the end of a region only when they are next needed.
 */
final class Scheduler {
  private static final String EXPLICIT = "barrier_explicit";
  private static final String CLOSING = "barrier_implicit_parallel";

  /** Something that a thread does at once, as soon as it is ready. */
  private record Step(BooleanSupplier ready, Runnable action) {
    static Step now(Runnable action) {
      return new Step(() -> true, action);
    }
  }

  private static final class Team {
    final int region;
    final List<Integer> threads;
    int arrivals;

    Team(int region, List<Integer> threads) {
      this.region = region;
      this.threads = threads;
    }

    boolean passed(int barriers) {
      return arrivals >= barriers * threads.size();
    }
  }

  private final SplittableRandom random;
  private final LogWriter log = new LogWriter();
  private final Map<Integer, Deque<Step>> agendas = new TreeMap<>();
  private final List<Integer> pool = new ArrayList<>();
  private final Map<Integer, Runnable> lateEnds = new TreeMap<>();
  private final Set<Integer> heldLocks = new HashSet<>();
  private int regions;

  private Scheduler(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** The event log of one run. */
  static String run(List<Statement> program, long seed) {
    return new Scheduler(seed).run(program);
  }

  private String run(List<Statement> program) {
    agendas.put(0, new ArrayDeque<>(steps(program, 0, new Team(0, List.of(0)))));
    int longestBurst = 1 << random.nextInt(7);
    while (agendas.values().stream().anyMatch(agenda -> !agenda.isEmpty())) {
      List<Deque<Step>> ready = agendas.values().stream().filter(Scheduler::isReady).toList();
      if (ready.isEmpty()) {
        throw new AssertionError("deadlock after:\n" + log.text());
      }
      Deque<Step> agenda = ready.get(random.nextInt(ready.size()));
      for (int burst = random.nextInt(longestBurst); burst >= 0 && isReady(agenda); burst--) {
        agenda.pop().action().run();
      }
    }
    lateEnds.values().forEach(Runnable::run);
    return log.text();
  }

  private static boolean isReady(Deque<Step> agenda) {
    return !agenda.isEmpty() && agenda.getFirst().ready().getAsBoolean();
  }

  private List<Step> steps(List<Statement> task, int thread, Team team) {
    List<Step> steps = new ArrayList<>();
    int barriers = 0;
    for (Statement statement : task) {
      if (statement instanceof Access access) {
        steps.addAll(access(access, thread));
      } else if (statement instanceof Acquire acquire) {
        steps.add(Step.now(() -> log.mutex(thread, "mutex_acquire", acquire.lock())));
        steps.add(new Step(() -> !heldLocks.contains(acquire.lock()), () -> take(thread, acquire)));
      } else if (statement instanceof Release release) {
        steps.add(Step.now(() -> give(thread, release)));
      } else if (statement instanceof Barrier) {
        int nth = ++barriers;
        steps.add(Step.now(() -> arrive(thread, team, EXPLICIT)));
        steps.add(new Step(() -> team.passed(nth), () -> log.barrier(thread, EXPLICIT, "end")));
      } else if (statement instanceof Parallel region) {
        steps.add(Step.now(() -> fork(thread, region)));
      } else {
        throw new AssertionError("no way to run " + statement);
      }
    }
    return steps;
  }

  /** A strided access is logged whole, or piece by piece. */
  private List<Step> access(Access access, int thread) {
    int perLine = random.nextBoolean() ? access.count() : 1;
    List<Step> steps = new ArrayList<>();
    for (long done = 0; done < access.count(); done += perLine) {
      long address = access.address() + done * access.stride();
      steps.add(Step.now(() -> log.access(thread, access, address, perLine)));
    }
    return steps;
  }

  private void take(int thread, Acquire acquire) {
    heldLocks.add(acquire.lock());
    log.mutex(thread, "mutex_acquired", acquire.lock());
  }

  private void give(int thread, Release release) {
    heldLocks.remove(release.lock());
    log.mutex(thread, "mutex_released", release.lock());
  }

  private void arrive(int thread, Team team, String kind) {
    team.arrivals++;
    log.barrier(thread, kind, "begin");
  }

  private void fork(int primary, Parallel region) {
    List<Integer> threads = new ArrayList<>(List.of(primary));
    while (threads.size() < region.members().size()) {
      threads.add(hire());
    }
    Team team = new Team(++regions, threads);
    log.region(primary, "parallel_begin", team.region);
    for (int index = 0; index < threads.size(); index++) {
      Deque<Step> agenda = agendas.get(threads.get(index));
      List<Step> steps = implicitTask(region.members().get(index), team, index);
      for (int i = steps.size() - 1; i >= 0; i--) {
        agenda.push(steps.get(i));
      }
    }
  }

  private List<Step> implicitTask(List<Statement> body, Team team, int index) {
    int thread = team.threads.get(index);
    List<Step> steps = new ArrayList<>();
    steps.add(Step.now(() -> log.beginTask(thread, team.region, index, team.threads.size())));
    steps.addAll(steps(body, thread, team));
    steps.add(Step.now(() -> arrive(thread, team, CLOSING)));
    if (index == 0) {
      int barriers = 1 + (int) body.stream().filter(Barrier.class::isInstance).count();
      steps.add(new Step(() -> team.passed(barriers), () -> join(team)));
    }
    return steps;
  }

  private void join(Team team) {
    for (int worker : team.threads.subList(1, team.threads.size())) {
      if (random.nextBoolean()) {
        leave(worker);
      } else {
        lateEnds.put(worker, () -> leave(worker));
      }
      pool.add(worker);
    }
    leave(team.threads.get(0));
    log.region(team.threads.get(0), "parallel_end", team.region);
  }

  private void leave(int thread) {
    log.barrier(thread, CLOSING, "end");
    log.endTask(thread);
  }

  private int hire() {
    int worker = pool.isEmpty() ? agendas.size() : pool.remove(random.nextInt(pool.size()));
    agendas.putIfAbsent(worker, new ArrayDeque<>());
    Runnable lateEnd = lateEnds.remove(worker);
    if (lateEnd != null) {
      lateEnd.run();
    }
    return worker;
  }
}
