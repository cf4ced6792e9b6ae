// The loops that a thread is in, innermost first, each with a history.
#pragma once

#include "iterations/history.h"

// `frame` is that of the function that runs the loop.
void loops_begin(struct thread *thread, struct directive directive, const void *frame,
                 const void *pc);

// The history of the loop whose end is reported, or null if that has gone.
struct history *loops_ending(struct thread *thread, enum loop_construct construct,
                             const void *frame);
void loops_end(struct history *history);

// The history of the loop that the running task has begun last, or null if none is open.
static inline struct history *loops_innermost(const struct thread *thread) {
  struct history *history = thread->history;
  return history && history->open && history->level == thread->level_count ? history : NULL;
}

// Goes through the histories to which an access of the running task belongs: those of its loops,
// and of the loops around its team. An explicit task might have run anywhere.
#define FOR_EACH_RUNNING_HISTORY(thread, each)                                                     \
  for (struct history *each = (thread)->history;                                                   \
       each && each->level >= (thread)->levels[(thread)->level_count].explicit_level;              \
       each = each->outer)                                                                         \
    if (each->running)

// Goes on to a later iteration, if that takes no new part.
static inline bool loops_iterate_quickly(struct history *history, uint64_t iteration) {
  uint64_t steps = iteration - history->iteration;
  if (UNLIKELY(!history->running || steps >= INT32_MAX - history->tick))
    return false;
  history->iteration = iteration;
  history->serial += (serial)steps;
  history->tick += (tick)steps;
  if (history->loop.directive.lanes > 1)
    __builtin_memset(history->arrived, 0, sizeof history->arrived);
  return true;
}

// An iteration of a loop of `count` begins.
void loops_iterate(struct history *history, uint64_t iteration, uint64_t count);

// The iterations up to `last` have run, whether or not each was reported. Says whether their
// accesses are wanted.
bool loops_reach(struct history *history, uint64_t last);

// Instrumented code counts iterations by itself for as long as it has room to. This must be called
// before a history is used or changed.
static inline void loops_catch_up(struct thread *thread) {
  struct history *history = thread->counting;
  if (history && history->iteration != offspan_progress.iteration &&
      !loops_iterate_quickly(history, offspan_progress.iteration))
    loops_reach(history, offspan_progress.iteration);
}

// Tells that code where the innermost loop stands, and how much room it has.
void loops_update_progress(struct thread *thread);

// Ends all histories of a thread, which name their sites by number.
void loops_abandon(struct thread *thread);

// Accesses do not, or do again, belong to the iteration.
void loops_pause(struct history *history, bool pause);

// To be called before an event is logged, and after.
void loops_before_event(struct thread *thread, const struct event *event);
void loops_after_event(struct thread *thread, const struct event *event);

// Another task runs. The loops of those that have left the thread end.
void loops_switch_task(struct thread *thread);

// A block of memory begins or ends its life.
void loops_allocate(struct thread *thread, struct range block);
void loops_deallocate(struct thread *thread, struct range block);
