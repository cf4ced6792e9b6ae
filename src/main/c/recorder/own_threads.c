// Stands in front of the creation and joining of threads, for all code in the process. Only the
// threads that instrumented code starts are logged: how a library directs its own is not seen.
#include "recorder/accesses.h"
#include "recorder/batches.h"
#include "recorder/events.h"
#include "recorder/modules.h"
#include "recorder/next.h"
#include "recorder/shared_table.h"

#include <stdlib.h>

// glibc has C11's threads from 2.28 on.
#if __has_include(<threads.h>)
#include <threads.h>
#else
typedef pthread_t thrd_t;
typedef int (*thrd_start_t)(void *);
enum { thrd_nomem = 3 };
EXPORTED int thrd_create(thrd_t *handle, thrd_start_t routine, void *argument);
#endif

// What the log calls the thread behind each handle. Handles are used again, and names are not.
static struct shared_table names = SHARED_TABLE;

// What a new thread is to do. One of the two routines is set.
struct start {
  void *(*posix_routine)(void *);
  thrd_start_t c11_routine;
  void *argument;
  uint64_t name; // 0 for a library's thread, and for one that is left out.
  bool is_left_out;
};

// Held from before a thread exists until its name is known. The thread waits for that, so it can
// neither tell another to join it nor free the memory of its handle in between.
static pthread_mutex_t creating = PTHREAD_MUTEX_INITIALIZER;

static struct start begin(void *given) {
  pthread_mutex_lock(&creating);
  pthread_mutex_unlock(&creating);
  struct start start = *(struct start *)given;
  NEXT(free)(given);
  if (start.is_left_out)
    thread_leave_out();
  if (start.name)
    offspan_event((struct event){.callback = EVENT_THREAD_START, .id = start.name});
  return start;
}

static void *run_posix(void *given) {
  struct start start = begin(given);
  return start.posix_routine(start.argument);
}

static int run_c11(void *given) {
  struct start start = begin(given);
  return start.c11_routine(start.argument);
}

// Logs a creation, if it is the program's own, and names the thread.
static void log_creation(pthread_t *handle, struct start *start, const void *pc) {
  if (offspan_self && offspan_self->caller) {
    pc = offspan_self->caller;
    offspan_self->caller = NULL;
  }
  struct thread *thread = module_kind_at(pc) == MODULE_INSTRUMENTED ? thread_enter() : NULL;
  if (!thread)
    return;
  start->is_left_out = process_selects && !batches_admit_thread(thread);
  journal_address(start->is_left_out ? "omitted_thread" : "creates_thread", (uint64_t)pc);
  if (!start->is_left_out) {
    start->name = thread_new_id(thread);
    access_range(thread, (uint64_t)handle, sizeof *handle, KIND_WRITE, pc);
    log_event(thread, (struct event){.callback = EVENT_THREAD_CREATE, .id = start->name, .pc = pc});
  }
  thread_leave(thread);
}

static void log_join(uint64_t name, const void *pc) {
  if (name)
    offspan_event((struct event){.callback = EVENT_THREAD_JOIN, .id = name, .pc = pc});
}

// A thread that could not be created is logged as joined.
static int create(pthread_t *handle, const pthread_attr_t *attributes, struct start start,
                  const void *pc) {
  struct start *given = NEXT(malloc)(sizeof *given);
  if (!given)
    return start.c11_routine ? thrd_nomem : EAGAIN;
  log_creation(handle, &start, pc);
  *given = start;
  pthread_mutex_lock(&creating);
  int error = start.c11_routine ? NEXT(thrd_create)(handle, run_c11, given)
                                : NEXT(pthread_create)(handle, attributes, run_posix, given);
  if (!error)
    shared_table_set(&names, *handle, start.name);
  pthread_mutex_unlock(&creating);
  if (error) {
    NEXT(free)(given);
    log_join(start.name, NULL);
  }
  return error;
}

EXPORTED int pthread_create(pthread_t *handle, const pthread_attr_t *attributes,
                            void *(*routine)(void *), void *argument) {
  if (!process_recording)
    return NEXT(pthread_create)(handle, attributes, routine, argument);
  return create(handle, attributes, (struct start){.posix_routine = routine, .argument = argument},
                CALLER);
}

EXPORTED int thrd_create(thrd_t *handle, thrd_start_t routine, void *argument) {
  if (!process_recording)
    return NEXT(thrd_create)(handle, routine, argument);
  return create(handle, NULL, (struct start){.c11_routine = routine, .argument = argument}, CALLER);
}

// The name is looked up first, since the handle may be another thread's once the join is over.
#define JOIN(function, parameters, arguments)                                                      \
  EXPORTED int function parameters {                                                               \
    uint64_t name = process_recording ? shared_table_get(&names, handle) : 0;                      \
    int error = NEXT(function) arguments;                                                          \
    if (!error)                                                                                    \
      log_join(name, CALLER);                                                                      \
    return error;                                                                                  \
  }

JOIN(pthread_join, (pthread_t handle, void **result), (handle, result))
JOIN(pthread_tryjoin_np, (pthread_t handle, void **result), (handle, result))
JOIN(pthread_timedjoin_np, (pthread_t handle, void **result, const struct timespec *until),
     (handle, result, until))
#if __GLIBC_PREREQ(2, 31)
JOIN(pthread_clockjoin_np,
     (pthread_t handle, void **result, clockid_t clock, const struct timespec *until),
     (handle, result, clock, until))
#endif
JOIN(thrd_join, (thrd_t handle, int *result), (handle, result))
