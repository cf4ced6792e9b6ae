// POSIX and C11 synchronisation, and what tells their threads apart.
#include "libc/wrap.h"
#include "recorder/accesses.h"
#include "recorder/atomics.h"
#include "recorder/mutexes.h"
#include "recorder/pthread_barriers.h"

#include <errno.h>

// The variants differ in up to two further words, which we pass on. A robust mutex whose owner has
// died is acquired, with an error.
#define LOCKING(name, for_reading)                                                                 \
  WRAP(name, int, (void *mutex, uintptr_t second, uintptr_t third)) {                              \
    int error = __real_##name(mutex, second, third);                                               \
    if (!error || error == EOWNERDEAD)                                                             \
      offspan_locked(mutex, for_reading, CALLER);                                                  \
    return error;                                                                                  \
  }

#define WRAP_LOCK(name) LOCKING(name, false)
#define WRAP_READ_LOCK(name) LOCKING(name, true)

#define WRAP_UNLOCK(name)                                                                          \
  WRAP(name, int, (void *mutex)) {                                                                 \
    offspan_unlocking(mutex, CALLER);                                                              \
    return __real_##name(mutex);                                                                   \
  }

struct wait {
  const void *mutex;
  const void *pc;
};

static void end_wait(const struct wait *wait) { offspan_locked(wait->mutex, false, wait->pc); }

// A thread that is cancelled while it waits gets its mutex back too.
#define WRAP_WAIT(name)                                                                            \
  WRAP(name, int, (void *condition, void *mutex, uintptr_t third, uintptr_t fourth)) {             \
    offspan_unlocking(mutex, CALLER);                                                              \
    struct wait wait __attribute__((cleanup(end_wait), unused)) = {mutex, CALLER};                 \
    return __real_##name(condition, mutex, third, fourth);                                         \
  }

#define WRAP_SEMAPHORE_WAIT(name)                                                                  \
  WRAP(name, int, (void *semaphore, uintptr_t second, uintptr_t third)) {                          \
    int failed = __real_##name(semaphore, second, third);                                          \
    if (!failed)                                                                                   \
      offspan_acquire(semaphore, CALLER);                                                          \
    return failed;                                                                                 \
  }

WRAP_LOCK(pthread_mutex_lock)
WRAP_LOCK(pthread_mutex_trylock)
WRAP_LOCK(pthread_mutex_timedlock)
WRAP_LOCK(pthread_mutex_clocklock)
WRAP_UNLOCK(pthread_mutex_unlock)
WRAP_LOCK(pthread_spin_lock)
WRAP_LOCK(pthread_spin_trylock)
WRAP_UNLOCK(pthread_spin_unlock)
WRAP_READ_LOCK(pthread_rwlock_rdlock)
WRAP_READ_LOCK(pthread_rwlock_tryrdlock)
WRAP_READ_LOCK(pthread_rwlock_timedrdlock)
WRAP_READ_LOCK(pthread_rwlock_clockrdlock)
WRAP_LOCK(pthread_rwlock_wrlock)
WRAP_LOCK(pthread_rwlock_trywrlock)
WRAP_LOCK(pthread_rwlock_timedwrlock)
WRAP_LOCK(pthread_rwlock_clockwrlock)
WRAP_UNLOCK(pthread_rwlock_unlock)
WRAP_WAIT(pthread_cond_wait)
WRAP_WAIT(pthread_cond_timedwait)
WRAP_WAIT(pthread_cond_clockwait)
WRAP_SEMAPHORE_WAIT(sem_wait)
WRAP_SEMAPHORE_WAIT(sem_trywait)
WRAP_SEMAPHORE_WAIT(sem_timedwait)
WRAP_SEMAPHORE_WAIT(sem_clockwait)
WRAP_LOCK(mtx_lock)
WRAP_LOCK(mtx_trylock)
WRAP_LOCK(mtx_timedlock)
WRAP_UNLOCK(mtx_unlock)
WRAP_WAIT(cnd_wait)
WRAP_WAIT(cnd_timedwait)
WRAP_LOCK(ftrylockfile)
WRAP_UNLOCK(funlockfile)

WRAP(flockfile, void, (void *file)) {
  __real_flockfile(file);
  offspan_locked(file, false, CALLER);
}

WRAP(sem_post, int, (void *semaphore)) {
  offspan_release(semaphore, CALLER);
  return __real_sem_post(semaphore);
}

WRAP(pthread_barrier_init, int, (void *barrier, void *attributes, unsigned threads)) {
  offspan_barrier_init(barrier, threads);
  return __real_pthread_barrier_init(barrier, attributes, threads);
}

WRAP(pthread_barrier_wait, int, (void *barrier)) {
  const void *round = offspan_barrier_arrive(barrier);
  offspan_release(round, CALLER);
  int result = __real_pthread_barrier_wait(barrier);
  offspan_acquire(round, CALLER);
  return result;
}

static __thread struct once {
  void *control;
  void (*routine)(void);
  const void *pc;
} pending;

static void end_attempt(const struct once *once) { offspan_release(once->control, NULL); }

// An attempt that throws, or is cancelled, comes before the next.
static void run_once(void) {
  struct once once __attribute__((cleanup(end_attempt))) = pending;
  offspan_acquire(once.control, once.pc);
  once.routine();
}

#define WRAP_ONCE(name)                                                                            \
  WRAP(name, int, (void *control, void (*routine)(void))) {                                        \
    pending = (struct once){control, routine, CALLER};                                             \
    int error = __real_##name(control, run_once);                                                  \
    offspan_acquire(control, CALLER);                                                              \
    return error;                                                                                  \
  }

WRAP_ONCE(pthread_once)
WRAP_ONCE(call_once)

// These read thread-local storage, and lead to more of it. A cell of our own stands for theirs.
#define WRAP_OWN_VALUE(name)                                                                       \
  WRAP(name, uintptr_t, (uintptr_t key)) {                                                         \
    offspan_thread_number(CALLER);                                                                 \
    if (offspan_self)                                                                              \
      record_access(&offspan_self->own_values, SHAPE(KIND_READ, 1), CALLER);                       \
    return __real_##name(key);                                                                     \
  }

WRAP_OWN_VALUE(pthread_self)
WRAP_OWN_VALUE(pthread_getspecific)
WRAP_OWN_VALUE(thrd_current)
WRAP_OWN_VALUE(tss_get)
WRAP_OWN_VALUE(gettid)

WRAP(sched_getcpu, int, (void)) {
  offspan_thread_number(CALLER);
  return __real_sched_getcpu();
}
