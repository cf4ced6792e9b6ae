// Writes events into a thread's log. Each ends the open segment.
#pragma once

#include "recorder/thread.h"

// For a thread that is inside the recorder, and whose running task is known.
void write_event(struct thread *thread, const struct event *event);
void write_flush(struct thread *thread, int order, const void *pc);

// Writes the accesses so far, as the next event would.
void write_footprint(struct thread *thread);

// Writes as one record the load of an atomic update, its access, and its store. Spoils the event.
void write_update(struct thread *thread, struct event *load, shape shape);

// Writes an event as it was when it was deferred.
void write_deferred(struct thread *thread, const struct deferred *deferred);

// Writes a record that only names memory, and leaves the segment open.
void write_note(struct thread *thread, struct event note);

static inline void write_allocation(struct thread *thread, enum memory_kind kind, uint64_t address,
                                    uint64_t bytes) {
  write_event(thread, &(struct event){
                          .callback = EVENT_ALLOCATE, .kind = kind, .id = address, .size = bytes});
}
