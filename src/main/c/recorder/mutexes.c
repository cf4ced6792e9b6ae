#include "recorder/mutexes.h"

#include "recorder/events.h"

#include <string.h>

// The latest hold of a mutex, or `held_count` if there is none.
static uint32_t find(const struct thread *thread, const void *mutex) {
  for (uint32_t index = thread->held_count; index--;)
    if (thread->held[index].mutex == mutex)
      return index;
  return thread->held_count;
}

static void log_mutex(struct thread *thread, enum callback callback, const void *mutex,
                      bool for_reading, const void *pc) {
  log_event(thread, (struct event){.callback = callback,
                                   .kind = MUTEX_PTHREAD,
                                   .id = (uint64_t)mutex,
                                   .value = for_reading,
                                   .pc = pc});
}

// A task may take a read lock that another holds, which it has suspended.
void offspan_locked(const void *mutex, bool for_reading, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  uint32_t index = find(thread, mutex);
  if (index < thread->held_count &&
      (!for_reading || thread->held[index].level == thread->level_count)) {
    thread->held[index].depth++;
  } else if (thread->held_count < HELD_MUTEXES) {
    thread->held[thread->held_count++] = (__typeof__(*thread->held)){mutex, 1, thread->level_count};
    log_mutex(thread, EVENT_MUTEX_ACQUIRED, mutex, for_reading, pc);
  }
  thread_leave(thread);
}

// One that we did not see locked is logged all the same, and makes the trace incomplete.
void offspan_unlocking(const void *mutex, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  uint32_t index = find(thread, mutex);
  bool known = index < thread->held_count;
  if (!known || --thread->held[index].depth == 0) {
    if (known)
      memmove(&thread->held[index], &thread->held[index + 1],
              (--thread->held_count - index) * sizeof *thread->held);
    log_mutex(thread, EVENT_MUTEX_RELEASED, mutex, false, pc);
  }
  thread_leave(thread);
}
