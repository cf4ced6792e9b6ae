package offspan.trace;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The events whose operands have a fixed meaning: OMPT's callbacks under their own names, then the
 * few that OMPT lacks. Kinds are OMPT's enumerators without their prefix, such as {@code
 * barrier_explicit}. Operands that a comment does not mention are zero.
 */
public enum Callback {
  /** Kind: initial, worker, other or unknown. */
  THREAD_BEGIN,
  THREAD_END,
  /** Kind: team or league. {@code id}: the region. {@code size}: the parallelism asked for. */
  PARALLEL_BEGIN,
  /** {@code id}: the region. */
  PARALLEL_END,
  /**
   * {@code id}: the task, or 0 if no event names it. At the beginning also {@code related}: the
   * region, or 0 for a thread's initial task; {@code value}: the index in the team; {@code size}:
   * the team's size.
   */
  IMPLICIT_TASK,
  /** Kind: one of the barriers, taskwait, taskgroup or reduction. */
  SYNC_REGION,
  /** Kind: lock, test_lock, nest_lock, critical and so on. {@code id}: the wait id. */
  MUTEX_ACQUIRE,
  /**
   * As {@link #MUTEX_ACQUIRE}. Of a nestable lock, only the outermost acquisition. {@code value}: 1
   * for a read lock.
   */
  MUTEX_ACQUIRED,
  /** As {@link #MUTEX_ACQUIRED}. */
  MUTEX_RELEASED,
  /** {@code id}: the wait id of a nestable lock that the task holds already. */
  NEST_LOCK,
  /** As {@link #MUTEX_ACQUIRE}. */
  LOCK_INIT,
  /** As {@link #MUTEX_ACQUIRE}. */
  LOCK_DESTROY,
  /** Kind: loop_static, sections, single_executor and so on. {@code size}: the count of work. */
  WORK,
  /**
   * Kind: section, ws_loop_chunk and so on. {@code value}, {@code size}: first iteration, count.
   */
  DISPATCH,
  MASKED,
  /** Brackets a thread's combining of its part of a reduction. */
  REDUCTION,
  FLUSH,
  /** {@code id}: the new task. {@code value}: OMPT's task flags. */
  TASK_CREATE,
  /** Kind: the prior task's status. {@code id}: the prior task. {@code related}: the next. */
  TASK_SCHEDULE,
  /** One dependence. Kind: its type. {@code id}: the task. {@code value}: the variable. */
  DEPENDENCES,

  /**
   * A block of memory starts a new life. {@code id}: its address. {@code size}: its bytes. Kind:
   * heap; tls; stack, which lasts while the running task stays on its thread; task, which lasts
   * until the running task completes; or runtime, a pool whose own accesses are not kept. {@code
   * related}: 1 if it does not belong to the running task.
   */
  ALLOCATE,
  /**
   * The life of the block at address {@code id} ends. {@code value}: 1 if accesses are still to
   * count as the block's, until its memory is allocated again.
   */
  DEALLOCATE,
  /** Kind: a memory order. It read the latest {@link #ATOMIC_STORE} at the address {@code id}. */
  ATOMIC_LOAD,
  /** Kind: a memory order. {@code id}: the address. {@code value}: 1 for a read-modify-write. */
  ATOMIC_STORE,
  /**
   * The running task asked which thread it is on. With the kind own_value it did not, but may hold
   * a value that no other thread has. {@code value}: 0 if the compiler saw one, 1 if it may come
   * from under a lock, 2 if from an atomic.
   */
  THREAD_NUMBER,
  /**
   * With an endpoint, brackets iterations of a loop that leave each other nothing of their thread's
   * synchronisation. Without, the iteration {@code related} has ended there and {@code value}
   * begins. {@code size}: the chunk of the loop's schedule, or 0.
   */
  ITERATION_BOUNDARY,
  /** The running task creates a thread of the program's own. {@code id}: a name for that. */
  THREAD_CREATE,
  /** The thread that was created under the name {@code id} starts. */
  THREAD_START,
  /** The thread with the name {@code id} has ended, and the running task has waited for that. */
  THREAD_JOIN,
  /**
   * Brackets accesses of a region's primary thread that may have come before the fork, for all that
   * the trace shows.
   */
  UNCERTAIN_FORK,
  /** Stands between two footprints of a stretch that was too long for one. */
  CONTINUE,
  /** An event of the program's own. Kind: its name. {@code value}: its value. */
  MARK,
  /**
   * The function around the instruction {@code id} has a frame with the base {@code value}. This
   * only names memory, and is not kept as an event.
   */
  STACK_FRAME,
  /**
   * The word at the address {@code id} holds the address {@code value}, or none if that is 0. Kind:
   * seen; late if earlier forks did not look for it; lost if it is not followed from here on;
   * on_heap if it lies in a heap block, and is reported only this once; or bounds for the next
   * dimension of its Fortran array, which has {@code size} indices from {@code value} on, {@code
   * related} bytes apart. This only names memory too.
   */
  POINTER,
  /**
   * Stands for what a shard leaves to others. Kind: barriers that the running task passed, or
   * regions that it forked, {@code value} being their count; tls that it touched; or accesses.
   */
  SKIPPED,
  /** Any other event. It is kept under its own name, with whatever operands it has. */
  OTHER;

  private static final Map<String, Callback> BY_NAME =
      Arrays.stream(values())
          .filter(each -> each != STACK_FRAME && each != POINTER && each != SKIPPED)
          .collect(Collectors.toMap(Callback::eventName, each -> each));

  /** The name in event logs, SQL and Datalog. */
  public String eventName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Callback named(String eventName) {
    return BY_NAME.getOrDefault(eventName, OTHER);
  }
}
