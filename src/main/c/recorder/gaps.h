// What a thread keeps of the events in a gap, so that the trace is true once the gap has ended.
#pragma once

#include "recorder/thread.h"

// OMPT's numbers. Before libomp 19, the first is that of the barriers of regions and of loops
// alike.
enum { BARRIER_IMPLICIT = 2, BARRIER_OF_PARALLEL = 9, BARRIER_OF_TEAMS = 10 };

static inline bool ends_region(unsigned barrier) {
  return barrier == BARRIER_OF_PARALLEL || barrier == BARRIER_OF_TEAMS;
}

// Says whether an event in a gap is dealt with, and need not be logged now. What it begins is
// deferred until it ends again, or until the gap does.
bool gap_takes(struct thread *thread, const struct event *event);

// A block is freed. Says whether its allocation was deferred, so that neither need be logged.
bool gap_forgets_block(uint64_t address);

// Logs the allocations that any thread has deferred, or waits while another thread does.
void gaps_log_blocks(struct thread *thread);
