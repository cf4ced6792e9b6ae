#include "recorder/mutexes.h"

#include "recorder/events.h"

static uint32_t find(const struct thread *thread, const void *mutex) {
  uint32_t index = 0;
  while (index < thread->held_count && thread->held[index].mutex != mutex)
    index++;
  return index;
}

static void log_mutex(struct thread *thread, enum callback callback, const void *mutex,
                      const void *pc) {
  log_event(
      thread,
      (struct event){.callback = callback, .kind = MUTEX_PTHREAD, .id = (uint64_t)mutex, .pc = pc});
}

void offspan_locked(const void *mutex, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return;
  uint32_t index = find(thread, mutex);
  if (index < thread->held_count) {
    thread->held[index].depth++;
  } else if (index < HELD_MUTEXES) {
    thread->held[thread->held_count++] = (__typeof__(*thread->held)){mutex, 1};
    log_mutex(thread, EVENT_MUTEX_ACQUIRED, mutex, pc);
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
      thread->held[index] = thread->held[--thread->held_count];
    log_mutex(thread, EVENT_MUTEX_RELEASED, mutex, pc);
  }
  thread_leave(thread);
}
