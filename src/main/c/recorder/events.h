// Logs what the program or its runtime reports, in the name of the task that is running.
#pragma once

#include "recorder/attach.h"
#include "recorder/records.h"
#include "recorder/tasks.h"

// For a thread that is inside the recorder.
static inline __attribute__((always_inline)) void log_event(struct thread *thread,
                                                            struct event event) {
  if (UNLIKELY(thread->may_have_left))
    tasks_catch_up(thread);
  write_event(thread, &event);
}

EXPORTED void offspan_event(struct event event);
EXPORTED void offspan_flush(int order, const void *pc);
EXPORTED void offspan_thread_number(const void *pc);

// The function around `pc` runs, and was compiled without a plugin.
EXPORTED void offspan_sanitized(const void *pc);

// From `pc` on, the program has asked for its accesses to be ignored.
EXPORTED void offspan_ignored(const void *pc);
