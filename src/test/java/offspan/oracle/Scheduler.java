package offspan.oracle;

import static offspan.oracle.Agendas.Step.now;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import offspan.oracle.Agendas.Step;
import offspan.oracle.Job.Progress;
import offspan.oracle.Job.Team;
import offspan.oracle.Statement.Access;
import offspan.oracle.Statement.Acquire;
import offspan.oracle.Statement.AskThread;
import offspan.oracle.Statement.Atomic;
import offspan.oracle.Statement.Barrier;
import offspan.oracle.Statement.Flush;
import offspan.oracle.Statement.Guarded;
import offspan.oracle.Statement.Join;
import offspan.oracle.Statement.Loop;
import offspan.oracle.Statement.Ordered;
import offspan.oracle.Statement.Parallel;
import offspan.oracle.Statement.Release;
import offspan.oracle.Statement.Sharing;
import offspan.oracle.Statement.Sink;
import offspan.oracle.Statement.Source;
import offspan.oracle.Statement.Spawn;
import offspan.oracle.Statement.Task;
import offspan.oracle.Statement.Taskgroup;
import offspan.oracle.Statement.Taskwait;
import offspan.oracle.Statement.Workshare;

/**
 * Runs a program under a random schedule, and logs it as an OpenMP runtime would: workers come from
 * a pool and may report the end of a region only when they are next needed, and a thread that waits
 * runs tasks meanwhile.
 */
final class Scheduler {
  private static final String EXPLICIT = "barrier_explicit";
  private static final String CLOSING = "barrier_implicit_parallel";

  private final SplittableRandom random;
  private final LogWriter log = new LogWriter();
  private final Agendas agendas = new Agendas();
  private final List<Integer> pool = new ArrayList<>();
  private final Map<Integer, Runnable> lateEnds = new TreeMap<>();
  private final Set<Integer> heldLocks = new HashSet<>();
  private final List<Integer> readLocks = new ArrayList<>();
  private final Map<Spawn, Job> spawned = new IdentityHashMap<>();
  private final Map<Long, Statement> latestWrites = new HashMap<>();
  private final Map<Statement, Statement> seen = new IdentityHashMap<>();
  private final Map<Atomic, Integer> lockedAtomics = new IdentityHashMap<>();
  private final Map<List<Statement>, Integer> runners = new IdentityHashMap<>();
  private final Map<Access, Integer> makers = new IdentityHashMap<>();
  private final Map<Integer, LoopLog> loopLogs = new HashMap<>();
  private int regions;
  private int tasks;

  private Scheduler(long seed) {
    this.random = new SplittableRandom(seed);
  }

  static Run run(List<Statement> program, long seed) {
    return runInTurn(List.of(program), seed).get(0);
  }

  /** Runs programs one after another in one process, so that all have the same log. */
  static List<Run> runInTurn(List<List<Statement>> programs, long seed) {
    return new Scheduler(seed).runInTurn(programs);
  }

  private List<Run> runInTurn(List<List<Statement>> programs) {
    int thread = agendas.newThread();
    for (List<Statement> program : programs) {
      log.renameLocks();
      agendas.next(thread, block(new Job(new Team(0, List.of(thread)), thread, program), program));
      if (!agendas.finish(random)) {
        throw new AssertionError("deadlock after:\n" + log.text());
      }
    }
    lateEnds.values().forEach(Runnable::run);
    String text = log.text();
    return programs.stream()
        .map(program -> new Run(program, text, runners, seen, lockedAtomics, makers))
        .toList();
  }

  private Step block(Job job, List<Statement> body) {
    Step[] steps = body.stream().map(each -> now(() -> execute(job, each))).toArray(Step[]::new);
    return now(() -> agendas.next(job.thread, steps));
  }

  private void execute(Job job, Statement statement) {
    int thread = job.thread;
    if (statement instanceof Access access) {
      access(thread, access);
    } else if (statement instanceof Acquire acquire) {
      acquire(job, acquire.lock(), acquire.shared());
    } else if (statement instanceof Spawn spawn) {
      spawn(thread, spawn);
    } else if (statement instanceof Join join) {
      Job joined = Objects.requireNonNull(spawned.get(join.thread()));
      agendas.next(
          thread,
          new Step(() -> joined.done, () -> log.ownThread(thread, "thread_join", joined.thread)));
    } else if (statement instanceof Release release) {
      heldLocks.remove(release.lock());
      readLocks.remove((Integer) release.lock());
      job.locksHeld--;
      log.mutex(thread, "mutex_released", release.lock());
    } else if (statement instanceof Barrier) {
      barrier(job, EXPLICIT, () -> log.sync(thread, EXPLICIT, "end"));
    } else if (statement instanceof Parallel region) {
      fork(thread, region);
    } else if (statement instanceof Task task) {
      create(job, task);
    } else if (statement instanceof Taskwait wait) {
      taskwait(job, wait.dependences());
    } else if (statement instanceof Taskgroup group) {
      taskgroup(job, group.body());
    } else if (statement instanceof Workshare work) {
      share(job, work);
    } else if (statement instanceof Loop loop) {
      job.loop = job.team.work.computeIfAbsent(loop, first -> new Progress());
      loopLogs.put(thread, new LoopLog(log, thread, loop));
      iterate(job, loop, 0);
    } else if (statement instanceof AskThread) {
      log.threadNumber(thread);
    } else if (statement instanceof Ordered ordered) {
      ordered(job, ordered);
    } else if (statement instanceof Source source) {
      job.loop.sources.add(source.iteration());
      log.doacross(thread, "source", source.iteration());
    } else if (statement instanceof Sink sink) {
      Runnable passed = () -> log.doacross(thread, "sink", sink.iteration());
      agendas.next(thread, new Step(() -> job.loop.sources.contains(sink.iteration()), passed));
    } else if (statement instanceof Atomic atomic) {
      atomic(job, atomic);
    } else if (statement instanceof Flush flush) {
      log.flush(thread, flush.order());
    } else if (statement instanceof Guarded guarded) {
      guarded(thread, guarded);
    } else {
      throw new AssertionError("no way to run " + statement);
    }
  }

  /** A strided access is logged whole, or piece by piece. */
  private void access(int thread, Access access) {
    note(thread, access);
    int perLine = random.nextBoolean() ? access.count() : 1;
    for (long done = access.count() - perLine; done >= 0; done -= perLine) {
      long address = access.address() + done * access.stride();
      agendas.next(thread, now(() -> log.access(thread, access, address, perLine)));
    }
  }

  private void atomic(Job job, Atomic atomic) {
    int thread = job.thread;
    Access access = atomic.access();
    see(atomic, access, atomic.update());
    if (atomic.update() || !access.writes()) {
      log.atomicLoad(thread, access.address(), atomic.order());
    }
    if (job.locksHeld > 0) {
      lockedAtomics.put(atomic, log.segment(thread));
    }
    note(thread, access);
    log.access(thread, access, access.address(), 1);
    if (access.writes()) {
      log.atomicStore(thread, access.address(), atomic.order(), atomic.update());
    }
  }

  private void guarded(int thread, Guarded guarded) {
    see(guarded, guarded.access(), guarded.update());
    note(thread, guarded.access());
    if (guarded.update()) {
      log.update(thread, guarded.access());
    } else {
      log.access(thread, guarded.access(), guarded.access().address(), 1);
    }
  }

  private void note(int thread, Access access) {
    makers.put(access, thread);
    if (loopLogs.containsKey(thread)) {
      loopLogs.get(thread).note(access);
    }
  }

  private void see(Statement statement, Access access, boolean update) {
    Statement latest = latestWrites.get(access.address());
    if (latest != null && (update || !access.writes())) {
      seen.put(statement, latest);
    }
    if (access.writes()) {
      latestWrites.put(access.address(), statement);
    }
  }

  private void acquire(Job job, int lock, boolean shared) {
    log.mutex(job.thread, "mutex_acquire", lock);
    Runnable take =
        () -> {
          job.locksHeld++;
          if (shared) {
            readLocks.add(lock);
            log.readLock(job.thread, lock);
          } else {
            heldLocks.add(lock);
            log.mutex(job.thread, "mutex_acquired", lock);
          }
        };
    BooleanSupplier free = () -> !heldLocks.contains(lock) && (shared || !readLocks.contains(lock));
    agendas.next(job.thread, new Step(free, take));
  }

  private void spawn(int creator, Spawn spawn) {
    int thread = agendas.newThread();
    Job job = new Job(new Team(0, List.of(thread)), thread, spawn.body());
    spawned.put(spawn, job);
    log.ownThread(creator, "thread_create", thread);
    agendas.next(
        thread,
        now(() -> log.ownThread(thread, "thread_start", thread)),
        block(job, job.body),
        now(() -> job.done = true));
  }

  private void create(Job job, Task task) {
    Job child = job.newChild(++tasks, task.dependences(), task.body());
    child.deferred = !task.undeferred() && job.team.threads.size() > 1;
    List<String> flags = child.deferred ? List.of("explicit") : List.of("explicit", "undeferred");
    log.create(job.thread, child.name, flags, child.dependences);
    if (!child.deferred) {
      await(job, child::mayStart, () -> start(job, child));
    } else if (job.locksHeld == 0 && child.mayStart() && random.nextInt(4) == 0) {
      start(job, child);
    }
  }

  private void start(Job suspended, Job task) {
    task.started = true;
    task.thread = suspended.thread;
    log.schedule(task.thread, suspended.name, "switch", task.name);
    Runnable complete =
        () -> {
          task.done = true;
          log.schedule(task.thread, task.name, "complete", suspended.name);
        };
    agendas.next(task.thread, block(task, task.body), now(complete));
  }

  private void taskwait(Job job, List<Dependence> dependences) {
    if (dependences.isEmpty()) {
      log.sync(job.thread, "taskwait", "begin");
      await(
          job,
          () -> job.children.stream().allMatch(child -> child.done),
          () -> log.sync(job.thread, "taskwait", "end"));
      return;
    }
    Job empty = job.newChild(++tasks, dependences, List.of());
    log.create(job.thread, empty.name, List.of("taskwait", "undeferred"), dependences);
    await(
        job,
        empty::mayStart,
        () -> {
          empty.done = true;
          log.schedule(job.thread, empty.name, "taskwait_complete", 0);
        });
  }

  private void taskgroup(Job job, List<Statement> body) {
    log.sync(job.thread, "taskgroup", "begin");
    int older = job.children.size();
    BooleanSupplier over =
        () -> job.children.stream().skip(older).allMatch(Job::doneWithDescendants);
    Runnable end = () -> log.sync(job.thread, "taskgroup", "end");
    agendas.next(job.thread, block(job, body), now(() -> await(job, over, end)));
  }

  /** Outside barriers, a thread may start only descendants of the tied task that it suspends. */
  private void await(Job job, BooleanSupplier over, Runnable then) {
    await(job, task -> task.descendsFrom(job), over, then);
  }

  private void await(Job job, Predicate<Job> allowed, BooleanSupplier over, Runnable then) {
    Predicate<Job> startable = allowed.and(task -> task.deferred && task.mayStart());
    Runnable action =
        () -> {
          if (over.getAsBoolean()) {
            then.run();
          } else {
            List<Job> ready = job.team.tasks.stream().filter(startable).toList();
            await(job, allowed, over, then);
            start(job, ready.get(random.nextInt(ready.size())));
          }
        };
    BooleanSupplier able = () -> over.getAsBoolean() || job.team.tasks.stream().anyMatch(startable);
    agendas.next(job.thread, new Step(able, action));
  }

  private void share(Job job, Workshare work) {
    job.loop = job.team.work.computeIfAbsent(work, first -> new Progress());
    String single = job.loop.handedOut == 0 ? "single_executor" : "single_other";
    String type = work.sharing() == Sharing.SINGLE ? single : LogWriter.word(work.sharing());
    log.work(job.thread, type, "begin");
    agendas.next(job.thread, now(() -> log.work(job.thread, type, "end")));
    takePart(job, work, 0);
  }

  private void takePart(Job job, Workshare work, int taken) {
    int index = job.team.threads.indexOf(job.thread);
    boolean fixed = work.sharing() == Sharing.LOOP_STATIC;
    int part = fixed ? index + taken * job.team.threads.size() : job.loop.handedOut++;
    if (part >= work.parts().size()) {
      return;
    }
    if (work.sharing() == Sharing.SECTIONS) {
      log.section(job.thread, part);
    } else if (work.sharing() == Sharing.LOOP_DYNAMIC || (fixed && taken == 0)) {
      log.chunk(job.thread, part);
    }
    List<Statement> body = work.parts().get(part);
    runners.put(body, index);
    agendas.next(job.thread, block(job, body), now(() -> takePart(job, work, taken + 1)));
  }

  /** Runs the member's next iteration from this one on. */
  private void iterate(Job job, Loop loop, int from) {
    int size = job.team.threads.size();
    int index = job.team.threads.indexOf(job.thread);
    int count = loop.iterations().size();
    int chunk = loop.chunk() > 0 ? loop.chunk() : (count + size - 1) / size;
    int next =
        loop.dynamic()
            ? job.loop.handedOut++
            : IntStream.iterate(from, i -> i + 1)
                .filter(i -> i / chunk % size == index)
                .findFirst()
                .orElseThrow();
    if (next >= count) {
      loopLogs.remove(job.thread).end();
      return;
    }
    loopLogs.get(job.thread).begin(next);
    runners.put(loop.iterations().get(next), index);
    agendas.next(
        job.thread,
        block(job, loop.iterations().get(next)),
        now(() -> iterate(job, loop, next + 1)));
  }

  private void ordered(Job job, Ordered ordered) {
    log.ordered(job.thread, "mutex_acquire", job.team.region);
    Runnable enter = () -> log.ordered(job.thread, "mutex_acquired", job.team.region);
    Runnable leave =
        () -> {
          job.loop.turn++;
          log.ordered(job.thread, "mutex_released", job.team.region);
        };
    Step turn = new Step(() -> job.loop.turn == ordered.turn(), enter);
    agendas.next(job.thread, turn, block(job, ordered.body()), now(leave));
  }

  private void barrier(Job job, String kind, Runnable then) {
    int nth = ++job.barriers;
    job.team.arrivals++;
    log.sync(job.thread, kind, "begin");
    await(job, task -> true, () -> job.team.isOpen(nth), then);
  }

  private void fork(int primary, Parallel region) {
    List<Integer> threads = new ArrayList<>(List.of(primary));
    while (threads.size() < region.members().size()) {
      threads.add(hire());
    }
    Team team = new Team(++regions, threads);
    log.region(primary, "parallel_begin", team.region);
    for (int thread : threads) {
      int index = threads.indexOf(thread);
      Job member = new Job(team, thread, region.members().get(index));
      Runnable afterwards = index == 0 ? () -> join(team) : () -> {};
      agendas.next(
          thread,
          now(() -> log.beginTask(thread, team.region, index, threads.size())),
          block(member, member.body),
          now(() -> barrier(member, CLOSING, afterwards)));
    }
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
    log.sync(thread, CLOSING, "end");
    log.endTask(thread);
  }

  private int hire() {
    int worker = pool.isEmpty() ? agendas.newThread() : pool.remove(random.nextInt(pool.size()));
    Runnable lateEnd = lateEnds.remove(worker);
    if (lateEnd != null) {
      lateEnd.run();
    }
    return worker;
  }
}
