// Records all that a nest of loops did at one site.
#pragma once

#include "recorder/thread.h"

// One loop: what lies within it is done `count` times, `stride` bytes apart.
struct dimension {
  int64_t stride;
  uint64_t count;
};

// The first access, of `bytes`, is at `address`. The dimensions may be in any order, and are
// spoilt.
EXPORTED void offspan_summary(const void *address, uint64_t bytes, shape shape,
                              struct dimension *dimensions, int rank, const void *pc);

// The same, where the last dimension is the running OpenMP loop, from its iteration `first` on.
EXPORTED void offspan_loop_summary(const void *address, uint64_t bytes, shape shape,
                                   struct dimension dimensions[SUMMARY_DIMENSIONS], uint64_t first,
                                   const void *pc);

// The accesses are at these addresses, of which there is at least one.
EXPORTED void offspan_list(const uint64_t *addresses, size_t count, shape shape, const void *pc);

// A summary of elements that lie side by side.
EXPORTED void offspan_row(const void *address, uint64_t bytes, shape shape, const void *pc);
