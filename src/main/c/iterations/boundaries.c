#include "iterations/boundaries.h"

#include "iterations/meetings.h"

// The rules may compare each separate iteration with every other. So many are granted to one
// directive, through all its executions, and shared out among the threads.
enum { MOST_BOUNDARIES = 8192, FEWEST_FOR_THREAD = 64 };

static bool spend(struct history *history) {
  uint64_t spent = count_alike(history->thread, mix((uint64_t)history->pc, 1));
  history->over_budget = spent > FEWEST_FOR_THREAD && spent > MOST_BOUNDARIES / threads_created();
  return !history->over_budget;
}

static bool make(struct history *history, uint8_t endpoint, struct event *boundary) {
  *boundary =
      (struct event){.callback = EVENT_ITERATION_BOUNDARY, .endpoint = endpoint, .pc = history->pc};
  history->separating = endpoint != ompt_scope_end;
  history->synchronised = false;
  history->thread->sequence++;
  return true;
}

bool boundary_at_begin(struct history *history, struct event *boundary) {
  const struct directive *directive = &history->loop.directive;
  history->over_budget = false;
  for (const struct history *each = history->outer; each; each = each->outer)
    if (each->separating)
      return false;
  return directive->construct == LOOP_FOR && directive->traits & LOOP_SEPARABLE && spend(history) &&
         make(history, ompt_scope_begin, boundary);
}

bool boundary_at_end(struct history *history, struct event *boundary) {
  return history->separating && make(history, ompt_scope_end, boundary);
}

// A chunk that is a unit has its boundaries already.
bool boundary_at_iteration(struct history *history, uint64_t iteration, struct event *boundary) {
  if (!history->synchronised)
    return false;
  history->synchronised = false;
  if (!spend(history))
    return boundary_at_end(history, boundary);
  if (has_units(history->loop.directive))
    return false;
  make(history, 0, boundary);
  boundary->related = history->iteration;
  boundary->value = iteration;
  boundary->size = history->loop.directive.chunk;
  return true;
}

// Tasks, teams and threads are ordered with all that their creator has done, and waited for once
// for all its iterations. So any event of theirs ends the separation.
static bool keeps_separation(const struct event *event) {
  switch (event->callback) {
  case EVENT_MUTEX_ACQUIRED:
  case EVENT_MUTEX_RELEASED:
  case EVENT_NEST_LOCK:
  case EVENT_LOCK_INIT:
  case EVENT_LOCK_DESTROY:
  case EVENT_DISPATCH:
  case EVENT_ALLOCATE:
  case EVENT_DEALLOCATE:
  case EVENT_THREAD_NUMBER:
  case EVENT_SIMD:
  case EVENT_ITERATION_BOUNDARY:
    return true;
  case EVENT_WORK:
    return event->endpoint == ompt_scope_begin;
  default:
    return is_signal(event);
  }
}

bool boundary_before(struct thread *thread, const struct event *event, struct event *boundary) {
  for (struct history *each = thread->history; each; each = each->outer)
    if (each->separating && !keeps_separation(event))
      return boundary_at_end(each, boundary);
  return false;
}

void boundaries_note(struct history *history, const struct event *event) {
  if (event->repeats || !(is_signal(event) || event->callback == EVENT_MUTEX_RELEASED))
    return;
  history->synchronised = history->separating;
  if (history->over_budget && is_signal(event))
    journal_address("synchronising_loop", (uint64_t)history->pc);
}
