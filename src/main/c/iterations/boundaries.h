// Tells the log where an iteration that synchronised has ended, so that no path need run from it
// into the next. Those that did not share their segments with the iteration after them.
#pragma once

#include "iterations/history.h"

#include <omp-tools.h>

// Whether an event may order threads by itself. A lock does so only through what it guards.
static inline bool is_signal(const struct event *event) {
  switch (event->callback) {
  case EVENT_ATOMIC_LOAD:
  case EVENT_ATOMIC_STORE:
  case EVENT_FLUSH:
  case EVENT_DEPENDENCES:
  case EVENT_MARK:
    return true;
  default:
    return event->callback == EVENT_MUTEX_RELEASED && event->kind == ompt_mutex_ordered;
  }
}

// Each of these says whether a boundary is to be logged now, and fills it in if so.

// The loop of a history has begun, or is about to end.
bool boundary_at_begin(struct history *history, struct event *boundary);
bool boundary_at_end(struct history *history, struct event *boundary);

// This iteration comes next.
bool boundary_at_iteration(struct history *history, uint64_t iteration, struct event *boundary);

// Another event is about to be logged. There may be several boundaries before it.
bool boundary_before(struct thread *thread, const struct event *event, struct event *boundary);

// An event has been logged in an iteration of a history.
void boundaries_note(struct history *history, const struct event *event);
