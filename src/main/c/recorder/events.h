// Writes events into a thread's log. Each ends the open segment.
#pragma once

#include "recorder/api.h"

// For a thread that is inside the recorder.
void log_event(struct thread *thread, struct event event);
void log_allocation(struct thread *thread, enum memory_kind kind, uint64_t address, uint64_t bytes);

// Another task or unit runs from here on. What was logged once for the last must be logged again.
static inline void strand_changed(struct thread *thread) {
  thread->strand++;
  thread->asked_number = false;
}
