#include "recorder/clock.h"

#include <omp-tools.h>

// Between two ticks of the shared clock there is room for so many times, less one.
enum { TICK = 64 };

// Any other clock holds the latest time that it has seen, above the number of the thread that had
// it.
enum { THREAD_BITS = 16, THREAD_MASK = (1 << THREAD_BITS) - 1 };

// A block of LARGE_BLOCK bytes may be fresh from the kernel, and have been anything before.
enum { PART_BITS = 20, LARGE_BLOCK = 1 << 16, CLOCK_BITS = 10, CLOCKS = 1 << CLOCK_BITS };

struct padded {
  _Alignas(128) _Atomic uint64_t time;
};

static struct padded shared_clock;
static struct padded heap_clocks[CLOCKS]; // By a hash of each part of memory.
static struct padded task_clocks[CLOCKS]; // By thread: when others have ended its tasks.

void clock_follow_all(struct thread *thread) {
  thread->clock = atomic_fetch_add(&shared_clock.time, TICK) + TICK;
}

static uint64_t own_time(const struct thread *thread) {
  return thread->clock << THREAD_BITS | (thread->log.thread & THREAD_MASK);
}

static void follow(struct thread *thread, _Atomic uint64_t *clock) {
  uint64_t seen = atomic_load_explicit(clock, memory_order_acquire), time = seen >> THREAD_BITS;
  if (time < thread->clock || seen == own_time(thread))
    return;
  thread->clock = time + 1;
  if (thread->clock % TICK == 0)
    clock_follow_all(thread);
}

static void publish(const struct thread *thread, _Atomic uint64_t *clock) {
  uint64_t own = own_time(thread);
  uint64_t seen = atomic_load_explicit(clock, memory_order_relaxed);
  while (seen < own && !atomic_compare_exchange_weak(clock, &seen, own)) {
  }
}

// An allocation comes after the freeing of whatever lay there.
static void time_memory(struct thread *thread, uint64_t address, uint64_t bytes, bool follows_all) {
  if (follows_all || bytes >= LARGE_BLOCK)
    clock_follow_all(thread);
  for (uint64_t part = address >> PART_BITS; part <= (address + bytes) >> PART_BITS; part++)
    follow(thread, &heap_clocks[part * 0x9e3779b97f4a7c15 >> (64 - CLOCK_BITS)].time);
  for (uint64_t part = address >> PART_BITS; part <= (address + bytes) >> PART_BITS; part++)
    publish(thread, &heap_clocks[part * 0x9e3779b97f4a7c15 >> (64 - CLOCK_BITS)].time);
}

static bool has_created(const struct thread *thread, uint64_t task) {
  return thread_of_id(task) == thread->log.thread;
}

static void follow_own_tasks(struct thread *thread) {
  follow(thread, &task_clocks[thread->log.thread % CLOCKS].time);
}

// A task that runs on the thread that created it waits only for other tasks of that thread.
static void time_schedule(struct thread *thread, const struct event *event) {
  bool starts = event->kind == ompt_task_switch || event->kind == ompt_task_yield;
  if (event->follows_all ||
      (starts ? !has_created(thread, event->related) : event->kind != ompt_task_complete))
    clock_follow_all(thread);
  else
    follow_own_tasks(thread);
  if (!starts && !has_created(thread, event->id))
    publish(thread, &task_clocks[thread_of_id(event->id) % CLOCKS].time);
}

// Whether an event needs to come after none but its own thread's, and the ends of its tasks.
static bool is_local(const struct event *event) {
  switch (event->callback) {
  case EVENT_WORK:
  case EVENT_DISPATCH:
  case EVENT_MASKED:
  case EVENT_MUTEX_RELEASED:
  case EVENT_NEST_LOCK:
  case EVENT_TASK_CREATE:
  case EVENT_THREAD_NUMBER:
  case EVENT_STACK_FRAME:
  case EVENT_POINTER:
  case EVENT_SIMD:
  case EVENT_ITERATION_BOUNDARY:
    return true;
  case EVENT_ALLOCATE:
    return event->kind == MEMORY_STACK || event->kind == MEMORY_TASK;
  case EVENT_REDUCTION:
    return event->endpoint == ompt_scope_end;
  case EVENT_DEPENDENCES:
    return event->kind != ompt_dependence_type_source && event->kind != ompt_dependence_type_sink;
  case EVENT_SYNC_REGION:
    return event->endpoint == ompt_scope_begin || event->kind == ompt_sync_region_taskwait;
  default:
    return false;
  }
}

void clock_time_event(struct thread *thread, const struct event *event) {
  if (event->is_late)
    return;
  if (event->cell_clock) {
    follow(thread, event->cell_clock); // The variable is locked meanwhile.
    atomic_store_explicit(event->cell_clock, own_time(thread), memory_order_relaxed);
  } else if (event->callback == EVENT_TASK_SCHEDULE) {
    time_schedule(thread, event);
  } else if (event->callback == EVENT_DEALLOCATE) {
    time_memory(thread, event->id, event->freed, event->follows_all);
  } else if (event->callback == EVENT_ALLOCATE && event->kind == MEMORY_HEAP) {
    time_memory(thread, event->id, event->size, event->follows_all);
  } else if (event->follows_all || !is_local(event) || thread->levels[thread->level_count].untied) {
    clock_follow_all(thread);
  } else {
    follow_own_tasks(thread);
  }
}
