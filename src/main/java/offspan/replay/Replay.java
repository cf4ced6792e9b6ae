package offspan.replay;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import offspan.base.Packages;
import offspan.trace.Callback;
import offspan.trace.Code;
import offspan.trace.Endpoint;
import offspan.trace.Event;
import offspan.trace.EventType;
import offspan.trace.Footprint;
import offspan.trace.ImpossibleEventException;
import offspan.trace.Limits;
import offspan.trace.Meeting;
import offspan.trace.Trace;
import offspan.trace.TraceSink;
import offspan.trace.Warning;

/**
 * Steps through a trace. Each event ends its thread's segment, moves the state on, and starts the
 * next segment. Events are numbered from 1 in the trace's order, and whatever an event starts (a
 * segment, task, unit, region, label or object) takes its number.
 */
public final class Replay implements TraceSink {
  /** What a replay knows only at its end. The first event type is number 1. */
  public record Summary(List<EventType> eventTypes, List<Warning> warnings) {}

  private static final EventType CONTINUE = EventType.of(Callback.CONTINUE, "", Endpoint.NONE);
  private static final EventType INITIAL_TASK =
      EventType.of(Callback.IMPLICIT_TASK, "initial", Endpoint.BEGIN);

  private final Ledger ledger;
  private final Teams teams;
  private final ExplicitTasks explicitTasks;
  private final StartedThreads startedThreads;
  private final Mutexes mutexes;
  private final Memory memory;
  private final Footprints footprints;
  private final Meetings meetings;
  private final Pauses pauses;
  private final StackFrames frames;
  private final Pointers pointers;
  private final Int2ObjectMap<ThreadState> threads = new Int2ObjectLinkedOpenHashMap<>();
  private final Long2IntMap latestStores = new Long2IntOpenHashMap();
  private int clock;
  private boolean accessesElsewhere;

  private Replay(Code code, BiConsumer<Table, Rows> destination) {
    ledger = new Ledger(destination);
    pauses = new Pauses(code);
    frames = new StackFrames(ledger);
    teams = new Teams(ledger);
    startedThreads = new StartedThreads(ledger, teams);
    mutexes = new Mutexes(ledger);
    memory = new Memory(ledger);
    pointers = new Pointers(ledger, memory);
    explicitTasks = new ExplicitTasks(ledger, memory);
    footprints = new Footprints(ledger, memory);
    meetings = new Meetings(ledger, memory);
  }

  /**
   * Replays a trace, delivering the rows of each {@link Table} in portions, in buffers that it
   * reuses.
   */
  public static Summary run(Trace trace, Code code, BiConsumer<Table, Rows> destination) {
    Replay replay = new Replay(code, destination);
    trace.read(code, replay);
    return replay.finish();
  }

  @Override
  public void event(Event event) {
    ThreadState thread = thread(event.thread());
    if (event.type().callback() == Callback.STACK_FRAME) {
      frames.add(thread, event, clock + 1);
      return;
    } else if (event.type().callback() == Callback.POINTER) {
      pointers.add(thread, event, clock + 1);
      return;
    }
    if (needsTask(event.type().callback())) {
      ensureTask(thread);
    }
    step(thread, event);
    if (event.type().isBarrier() && event.type().endpoint().ends() && thread.inOutermostTeam()) {
      thread.recentSegments.clear();
    }
    thread.recentSegments.add(clock);
  }

  private void step(ThreadState thread, Event event) {
    if (clock == Integer.MAX_VALUE - 1) {
      throw new ImpossibleEventException(
          "the trace has more than the limit of " + clock + " events");
    }
    pauses.observe(event);
    int number = ++clock;
    int subject = transition(thread, event, number);
    thread.close(ledger);
    thread.open(number, event, subject);
    if (!thread.idle() && thread.task().separation != 0 && thread.task().unit == 0) {
      ledger.row(Table.SEQUENCE_ROWS).add(number).add(thread.task().sequence);
    }
  }

  @Override
  public void accesses(int threadNumber, Footprint footprint) {
    if (footprint.runs() > 0) {
      ThreadState thread = thread(threadNumber);
      ensureTask(thread);
      if (thread.footprint != 0) {
        step(thread, Event.of(threadNumber, CONTINUE, 0));
      }
      thread.footprint = footprints.numberOf(footprint, thread);
      if (thread.footprint != 0 && !thread.idle()) {
        noteAccesses(thread.task());
      }
    }
  }

  @Override
  public void meeting(int threadNumber, Meeting meeting) {
    ThreadState thread = thread(threadNumber);
    ensureTask(thread);
    meetings.add(thread, meeting);
  }

  @Override
  public void warn(Warning warning) {
    ledger.warn(warning);
  }

  private void noteAccesses(Task task) {
    if (task.batch != null && task.batch.isOver()) {
      throw new ImpossibleEventException("a task runs after the barrier that must wait for it");
    }
    if (footprints.threadLocal()) {
      task.learnThread(1, ledger);
    }
  }

  /** Applies an event, and returns its subject as {@code events.subject} describes it. */
  private int transition(ThreadState thread, Event event, int number) {
    EventType type = event.type();
    if (type.startsOrAwaitsWork() && !thread.idle() && thread.task().separation != 0) {
      throw new ImpossibleEventException(
          "a task starts or waits for other work before the boundary that ends its iterations");
    }
    return switch (type.callback()) {
      case THREAD_BEGIN -> {
        thread.worker = type.kind().equals("worker");
        yield 0;
      }
      case PARALLEL_BEGIN -> teams.beginRegion(thread, event, number);
      case PARALLEL_END -> {
        int region = teams.endRegion(thread, event, number);
        startedThreads.closeSpan(number);
        yield region;
      }
      case THREAD_CREATE -> {
        startedThreads.create(thread, event, number);
        yield 0;
      }
      case THREAD_START -> startedThreads.start(thread, event, number);
      case THREAD_JOIN -> startedThreads.join(thread, event, number);
      case IMPLICIT_TASK ->
          type.endpoint().begins()
              ? teams.beginImplicitTask(thread, event, number)
              : unwound(thread, teams.endImplicitTask(thread, number));
      case MUTEX_ACQUIRED -> mutexes.acquire(thread, event.id(), type, event.value() != 0, number);
      case MUTEX_RELEASED -> mutexes.release(thread, event.id(), type, number);
      case REDUCTION -> reduction(thread, type, number);
      case LOCK_INIT, LOCK_DESTROY -> {
        mutexes.retire(event.id());
        yield 0;
      }
      case TASK_CREATE -> explicitTasks.create(thread.task(), event, number);
      case TASK_SCHEDULE -> unwound(thread, explicitTasks.schedule(thread, event, number));
      case DEPENDENCES ->
          type.kind().equals("source") || type.kind().equals("sink")
              ? thread.task().loop
              : explicitTasks.numberOf(event.id(), thread);
      case ALLOCATE -> memory.allocate(thread, event, number);
      case DEALLOCATE ->
          event.value() == 0 ? memory.deallocate(event.id()) : memory.at(event.id()).block();
      case THREAD_NUMBER -> {
        thread.task().learnThread(type.kind().isEmpty() ? 0 : 2 + sourceOf(event), ledger);
        yield 0;
      }
      case ITERATION_BOUNDARY -> thread.task().passBoundary(type.endpoint(), number);
      case SKIPPED -> skipped(thread.task(), event, number);
      case ATOMIC_LOAD -> latestStores.get(event.id());
      case ATOMIC_STORE -> {
        int replaced = latestStores.put(event.id(), number);
        yield event.value() == 0 ? 0 : replaced;
      }
      default -> thread.idle() ? 0 : construct(thread.task(), type, number);
    };
  }

  /** Barriers, work units, and whatever else has a beginning and an end. */
  private int construct(Task task, EventType type, int number) {
    Endpoint endpoint = type.endpoint();
    if (type.isBarrier()) {
      teams.barrier(task, endpoint, number);
    } else if (type.isWorksharing()) {
      task.enterUnit(type.beginsSingle() ? number : 0);
      if (endpoint.begins() && type.kind().startsWith("loop")) {
        task.beginLoop(number);
      }
    } else if (type.callback() == Callback.DISPATCH
        && type.dispatchesUnit(task.scopes.worksharing())) {
      task.enterUnit(number);
      return task.separation;
    }
    if (endpoint.begins()) {
      task.scopes.begin(number, type);
    }
    return endpoint.ends() ? task.scopes.end(type) : 0;
  }

  private static int sourceOf(Event ownValue) {
    if (ownValue.value() < 0 || ownValue.value() > 2) {
      throw new ImpossibleEventException("a value of a task's own has no known source");
    }
    return (int) ownValue.value();
  }

  private int skipped(Task task, Event skip, int number) {
    switch (skip.type().kind()) {
      case "barriers" -> teams.skipBarriers(task, (int) skip.value(), number);
      case "regions" -> task.label = task.label.afterJoins(skip.value(), number).writtenTo(ledger);
      case "tls" -> task.learnThread(1, ledger);
      case "accesses" -> accessesElsewhere = true;
      default -> {}
    }
    return 0;
  }

  /** The paper lowers every construct to barriers and mutexes. This one is a mutex. */
  private int reduction(ThreadState thread, EventType type, int number) {
    return switch (type.endpoint()) {
      case BEGIN -> mutexes.acquire(thread, Mutexes.REDUCTION, type, false, number);
      case END -> mutexes.release(thread, Mutexes.REDUCTION, type, number);
      default -> 0;
    };
  }

  private int unwound(ThreadState thread, int subject) {
    memory.unwind(thread);
    return subject;
  }

  private static boolean needsTask(Callback callback) {
    return switch (callback) {
      case THREAD_BEGIN, THREAD_END, THREAD_START, IMPLICIT_TASK, ALLOCATE, DEALLOCATE -> false;
      default -> true;
    };
  }

  /** A trace need not mention initial tasks. */
  private void ensureTask(ThreadState thread) {
    if (thread.idle() && !thread.worker) {
      step(thread, Event.of(thread.number, INITIAL_TASK, 0));
      // The trace does not count this event, so its segment stands for the one before.
      thread.recentSegments.clear();
      thread.recentSegments.add(clock);
    }
  }

  private ThreadState thread(int number) {
    ThreadState thread = threads.get(number);
    if (thread == null) {
      if (threads.size() == Limits.THREADS) {
        throw new ImpossibleEventException(
            "the trace has more than the limit of " + Limits.THREADS + " threads");
      }
      thread = new ThreadState(number);
      threads.put(number, thread);
    }
    return thread;
  }

  private Summary finish() {
    for (ThreadState thread : threads.values()) {
      thread.close(ledger);
      thread.tasks.stream()
          .filter(task -> task.kind != Task.Kind.EXPLICIT)
          .forEach(task -> task.writeTo(ledger, 0));
    }
    if (!ledger.knowsWhyTraceEnds()) {
      warnOfOpenEnds();
    }
    pauses.warnings().forEach(this::warn);
    if (ledger.types().stream().anyMatch(EventType::beginsLoopOfUnknownSchedule)) {
      warn(
          Warning.note(
              "unknown_schedule",
              "the runtime did not say how its loops were scheduled, so a race between two chunks"
                  + " that one thread ran is missed; libomp "
                  + Packages.ADVISED_LLVM
                  + " and later do say"));
    }
    teams.finish();
    startedThreads.finish(clock);
    frames.finish();
    pointers.finish();
    explicitTasks.finish();
    if (footprints.isEmpty()
        && meetings.isEmpty()
        && !accessesElsewhere
        && ledger.warnings().stream().noneMatch(Warning::incomplete)) {
      warn(
          Warning.incomplete(
              "no_accesses",
              "the trace holds no memory access: the code that ran was not instrumented, or touched no memory that threads could share"));
    }
    ledger.flush();
    return new Summary(ledger.types(), ledger.warnings());
  }

  private void warnOfOpenEnds() {
    if (teams.anyOpen()) {
      warn(
          Warning.incomplete(
              "cut_short", "the trace is cut short: it ends inside a parallel region"));
    } else if (explicitTasks.anyUnfinished()) {
      warn(Warning.incomplete("cut_short", "the trace is cut short: not every task has completed"));
    }
  }
}
