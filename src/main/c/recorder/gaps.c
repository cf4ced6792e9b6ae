#include "recorder/gaps.h"

#include <errno.h>
#include <omp-tools.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>

// Larger blocks are logged at once, with the call stacks that name them in a report.
enum { SMALL_BLOCK = 4096, BLOCK_BITS = 12, BLOCKS = 1 << BLOCK_BITS };

// Small blocks that were allocated in a gap, by a hash of their address. Most die in it too.
static struct block {
  atomic_flag lock;
  uint16_t bytes;
  uint16_t asked;
  uint64_t address; // 0 if the place is free.
  const void *pc;
} blocks[BLOCKS];

static struct block *lock_block(uint64_t address) {
  struct block *block = &blocks[address * 0x9e3779b97f4a7c15 >> (64 - BLOCK_BITS)];
  while (atomic_flag_test_and_set_explicit(&block->lock, memory_order_acquire))
    sched_yield();
  return block;
}

static void unlock_block(struct block *block) {
  atomic_flag_clear_explicit(&block->lock, memory_order_release);
}

static void log_block(struct thread *thread, struct block *block) {
  if (block->address)
    thread->log_deferred(thread, &(struct deferred){.event = {.callback = EVENT_ALLOCATE,
                                                              .kind = MEMORY_HEAP,
                                                              .id = block->address,
                                                              .related = 1, // It has no owner.
                                                              .value = block->asked,
                                                              .size = block->bytes,
                                                              .pc = block->pc,
                                                              .follows_all = true},
                                                    .context = 2});
  block->address = 0;
}

// A block that has lived long enough to be in the way of another is logged after all.
static bool defer_block(struct thread *thread, const struct event *event) {
  if (event->size >= SMALL_BLOCK)
    return false;
  struct block *block = lock_block(event->id);
  log_block(thread, block);
  block->address = event->id;
  block->bytes = (uint16_t)event->size;
  block->asked = (uint16_t)event->value;
  block->pc = event->pc;
  unlock_block(block);
  return true;
}

bool gap_forgets_block(uint64_t address) {
  struct block *block = lock_block(address);
  bool was_deferred = block->address == address;
  if (was_deferred)
    block->address = 0;
  unlock_block(block);
  return was_deferred;
}

void gaps_log_blocks(struct thread *thread) {
  static pthread_mutex_t logging = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&logging);
  for (size_t i = 0; i < BLOCKS; i++) {
    if (blocks[i].address) {
      struct block *block = lock_block(blocks[i].address);
      log_block(thread, block);
      unlock_block(block);
    }
  }
  pthread_mutex_unlock(&logging);
}

// The functions that take a mutex may have returned by the end of the gap, so it keeps no site.
static bool defer(struct thread *thread, struct event event) {
  if (thread->deferred_count == DEFERRED_EVENTS) {
    process_fail(EOVERFLOW, "following over 256 locks and constructs that a left-out batch is in");
    return true;
  }
  event.is_late = true;
  event.pc = event.callback == EVENT_PARALLEL_BEGIN ? event.pc : NULL;
  thread->deferred[thread->deferred_count++] =
      (struct deferred){event, thread->context, thread->depth, thread->base};
  return true;
}

// The latest deferred event of a callback, or null. That of a mutex must have this id.
static struct deferred *latest(struct thread *thread, enum callback callback, uint64_t id) {
  for (struct deferred *each = thread->deferred + thread->deferred_count;
       each-- > thread->deferred;)
    if (each->event.callback == callback &&
        (callback != EVENT_MUTEX_ACQUIRED || each->event.id == id))
      return each;
  return NULL;
}

static bool cancel(struct thread *thread, struct deferred *begun) {
  if (begun)
    memmove(begun, begun + 1,
            (size_t)(thread->deferred + --thread->deferred_count - begun) * sizeof *begun);
  return begun;
}

// All that an implicit task has deferred ends with it, but for its mutexes.
static bool cancel_task(struct thread *thread) {
  struct deferred *begun = latest(thread, EVENT_IMPLICIT_TASK, 0);
  for (struct deferred *each = thread->deferred + thread->deferred_count;
       each-- > (begun ? begun : thread->deferred);)
    if (each->event.callback != EVENT_MUTEX_ACQUIRED)
      cancel(thread, each);
  return begun;
}

static bool takes_sync_region(struct thread *thread, const struct event *event) {
  if (event->kind == ompt_sync_region_taskgroup)
    return event->endpoint == ompt_scope_begin
               ? defer(thread, *event)
               : cancel(thread, latest(thread, EVENT_SYNC_REGION, 0));
  return !(ends_region(event->kind) || event->kind == BARRIER_IMPLICIT) ||
         latest(thread, EVENT_IMPLICIT_TASK, 0);
}

static bool takes_thread_number(struct thread *thread, const struct event *event) {
  struct deferred *known = latest(thread, EVENT_THREAD_NUMBER, 0);
  return (known && known->base == thread->base) || defer(thread, *event);
}

bool gap_takes(struct thread *thread, const struct event *event) {
  switch (event->callback) {
  case EVENT_PARALLEL_BEGIN:
  case EVENT_MUTEX_ACQUIRED:
    return defer(thread, *event);
  case EVENT_PARALLEL_END:
    return cancel(thread, latest(thread, EVENT_PARALLEL_BEGIN, 0));
  case EVENT_MUTEX_RELEASED:
    return cancel(thread, latest(thread, EVENT_MUTEX_ACQUIRED, event->id));
  case EVENT_IMPLICIT_TASK:
    return event->endpoint == ompt_scope_begin ? defer(thread, *event) : cancel_task(thread);
  case EVENT_SYNC_REGION:
    return takes_sync_region(thread, event);
  case EVENT_THREAD_NUMBER:
    return takes_thread_number(thread, event);
  case EVENT_ALLOCATE:
    return event->kind == MEMORY_STACK ? defer(thread, *event)
                                       : event->kind == MEMORY_HEAP && defer_block(thread, event);
  case EVENT_DEALLOCATE:
  case EVENT_THREAD_BEGIN:
  case EVENT_THREAD_END:
  case EVENT_CONTROL_TOOL:
    return false;
  default:
    return true;
  }
}
