// Decides at each fork, barrier and join of an outermost region how much of the next batch goes
// into the trace. No race leaves its batch, so those that are recorded lose nothing by a gap.
#pragma once

#include "recorder/thread.h"

// All take a thread that is inside the recorder, and are called only if `process_selects`.

// The thread is about to fork an outermost region, or has joined it.
void batches_fork(struct thread *thread, const void *pc);
void batches_join(struct thread *thread);

// It is about to begin an implicit task, in a region that was forked with this coverage.
void batches_enter_team(struct thread *thread, uint64_t region, enum coverage coverage,
                        bool outermost);

// A member of an outermost team reaches a barrier, or has left one that does not end the region.
void batches_reach_barrier(struct thread *thread, const void *pc);
void batches_leave_barrier(struct thread *thread);

// It is about to start a thread of the program's own. Says whether that can be recorded.
bool batches_admit_thread(struct thread *thread);
