#include "recorder/mutexes.h"

#include "recorder/events.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>

static pthread_key_t ending;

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
    thread->held[thread->held_count++] =
        (__typeof__(*thread->held)){mutex, 1, thread->level_count, false};
    log_mutex(thread, EVENT_MUTEX_ACQUIRED, mutex, for_reading, pc);
  }
  if (UNLIKELY(!thread->has_locked))
    thread->has_locked = !pthread_setspecific(ending, (void *)1);
  thread_leave(thread);
}

// One that we did not see locked is logged all the same, and makes the trace incomplete.
bool offspan_unlocking(const void *mutex, const void *pc) {
  struct thread *thread = thread_enter();
  if (!thread)
    return false;
  uint32_t index = find(thread, mutex);
  bool known = index < thread->held_count;
  bool keeps = known && --thread->held[index].depth;
  if (!keeps) {
    if (known)
      memmove(&thread->held[index], &thread->held[index + 1],
              (--thread->held_count - index) * sizeof *thread->held);
    log_mutex(thread, EVENT_MUTEX_RELEASED, mutex, false, pc);
  }
  thread_leave(thread);
  return keeps;
}

void offspan_unlocks_at_exit(const void *mutex) {
  struct thread *thread = offspan_self;
  if (thread && find(thread, mutex) < thread->held_count)
    thread->held[find(thread, mutex)].until_exit = true;
}

// The first round of the keys' destructors comes here before it comes to the C++ library. What is
// still held in the last round before the log ends, the thread holds until it dies. The next owner
// of a robust mutex takes that for a release.
static void release_at_exit(void *round) {
  bool is_last = (uintptr_t)round == PTHREAD_DESTRUCTOR_ITERATIONS - 1;
  struct thread *thread = offspan_self;
  for (uint32_t index = thread ? thread->held_count : 0; index--;)
    if (is_last || thread->held[index].until_exit)
      for (const void *mutex = thread->held[index].mutex; offspan_unlocking(mutex, NULL);) {
      }
  if (!is_last)
    pthread_setspecific(ending, (char *)round + 1);
}

__attribute__((constructor)) static void watch_endings(void) {
  pthread_key_create(&ending, release_at_exit);
}
