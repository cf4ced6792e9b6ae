package offspan.trace.recorded;

import java.util.List;
import java.util.stream.Stream;
import offspan.trace.Callback;
import offspan.trace.Endpoint;
import offspan.trace.EventType;
import org.jspecify.annotations.Nullable;

/** Gives words to the numbers of {@code log/format.h} and of OMPT. */
final class EventTypes {
  private static final String MUTEX_KINDS =
      "1 lock 2 test_lock 3 nest_lock 4 test_nest_lock 5 critical 6 atomic 7 ordered 32 pthread";
  private static final String REGION_KINDS = "0 team 1 league 2 simd";
  private static final String ORDERS =
      "0 relaxed 1 consume 2 acquire 3 release 4 acq_rel 5 seq_cst";

  /** For each callback, in the order of their numbers: its name, then its kinds by number. */
  private static final List<String> CALLBACKS =
      List.of(
          "thread_begin 1 initial 2 worker 3 other 4 unknown",
          "thread_end",
          "parallel_begin " + REGION_KINDS,
          "parallel_end " + REGION_KINDS,
          "implicit_task 0 implicit",
          "sync_region 1 barrier 2 barrier_implicit 3 barrier_explicit 4 barrier_implementation"
              + " 5 taskwait 6 taskgroup 7 reduction 8 barrier_implicit_workshare"
              + " 9 barrier_implicit_parallel 10 barrier_teams",
          "mutex_acquired " + MUTEX_KINDS,
          "mutex_released " + MUTEX_KINDS,
          "nest_lock",
          "lock_init " + MUTEX_KINDS,
          "lock_destroy " + MUTEX_KINDS,
          "work 1 loop 2 sections 3 single_executor 4 single_other 5 workshare 6 distribute"
              + " 7 taskloop 8 scope 10 loop_static 11 loop_dynamic 12 loop_guided 13 loop_other",
          "dispatch 1 iteration 2 section 3 ws_loop_chunk 4 taskloop_chunk 5 distribute_chunk",
          "masked",
          "reduction",
          "flush " + ORDERS,
          "task_create",
          "task_schedule 1 complete 2 yield 3 cancel 4 detach 5 early_fulfill 6 late_fulfill"
              + " 7 switch 8 taskwait_complete",
          "dependences 1 in 2 out 3 inout 4 mutexinoutset 5 source 6 sink 7 inoutset"
              + " 34 out_all_memory 35 inout_all_memory",
          "cancel",
          "target 1 target 2 enter_data 3 exit_data 4 update 9 nowait 10 enter_data_nowait"
              + " 11 exit_data_nowait 12 update_nowait",
          "control_tool 1 start 2 pause 3 flush 4 end",
          "allocate 0 heap 1 stack 2 tls 3 runtime 4 task",
          "deallocate",
          "atomic_load " + ORDERS,
          "atomic_store " + ORDERS,
          "thread_number 1 own_value",
          "unsupported_detach",
          "mark",
          "stack_frame",
          "simd",
          "thread_create",
          "thread_start",
          "thread_join",
          "pointer 0 seen 1 late 2 lost 3 bounds 4 on_heap",
          "iteration_boundary",
          "task_reduction");

  static final int COUNT = CALLBACKS.size();
  static final int ATOMIC_LOAD = CALLBACKS.indexOf("atomic_load " + ORDERS);
  static final int ATOMIC_STORE = CALLBACKS.indexOf("atomic_store " + ORDERS);

  private static final List<Endpoint> ENDPOINTS =
      List.of(Endpoint.NONE, Endpoint.BEGIN, Endpoint.END, Endpoint.BEGINEND);

  private final @Nullable EventType[] known = new EventType[COUNT << 10];

  /** The type of a callback below {@link #COUNT}, a kind below 256 and an endpoint below 4. */
  EventType of(int callback, int kind, int endpoint) {
    int index = callback << 10 | kind << 2 | endpoint;
    EventType type = known[index];
    if (type == null) {
      List<String> words = List.of(CALLBACKS.get(callback).split(" ", -1));
      int at = words.indexOf(Integer.toString(kind));
      String unnamed = kind == 0 ? "" : Integer.toString(kind);
      String name = words.get(0);
      type =
          new EventType(
              callbackNamed(name),
              name,
              at < 0 ? unnamed : words.get(at + 1),
              ENDPOINTS.get(endpoint));
      known[index] = type;
    }
    return type;
  }

  /** Only the recorder tells of frames and pointers, so no event log can name those. */
  private static Callback callbackNamed(String name) {
    return Stream.of(Callback.STACK_FRAME, Callback.POINTER)
        .filter(each -> each.eventName().equals(name))
        .findFirst()
        .orElseGet(() -> Callback.named(name));
  }
}
