// What instrumented code says of its OpenMP loops, which the runtime does not show in full.
#pragma once

#include "recorder/thread.h"

// The loop at `pc` begins in the function with this frame.
EXPORTED void offspan_loop_begin(struct directive directive, const void *frame, const void *pc);
EXPORTED void offspan_loop_end(enum loop_construct construct, const void *frame);

// An iteration begins, in a loop that has `count` for all threads together.
EXPORTED void offspan_iteration(uint64_t iteration, uint64_t count);

// An `ordered simd` region begins or ends. Lanes run those one after the other.
EXPORTED void offspan_loop_pause(bool pause);

// The plugin could not mark the iterations of the loop at `pc`.
EXPORTED void offspan_loop_unmarked(enum loop_construct construct, const void *pc);
