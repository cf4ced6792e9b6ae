// Writes events into a thread's log. Each ends the open segment.
#pragma once

#include "recorder/thread.h"

// For a thread that is inside the recorder, and whose running task is known.
void write_event(struct thread *thread, struct event event);
void write_flush(struct thread *thread, int order, const void *pc);

// Writes a record that only names memory, and leaves the segment open.
void write_note(struct thread *thread, struct event note);

static inline struct event allocation(enum memory_kind kind, uint64_t address, uint64_t bytes) {
  return (struct event){.callback = EVENT_ALLOCATE, .kind = kind, .id = address, .size = bytes};
}
