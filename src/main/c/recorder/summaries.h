// Records all that a nest of loops did at one site, where that comes by a call and not in a list.
#pragma once

#include "log/boxes.h"
#include "recorder/thread.h"

// The first access, of `bytes`, is at `address`. The dimensions may be in any order.
EXPORTED void offspan_summary(const void *address, uint64_t bytes, shape shape,
                              const struct dimension *dimensions, int rank, const void *pc);

// The run of this box is the first access, and its last dimension the running OpenMP loop, from its
// iteration `first` on. The box is spoilt.
EXPORTED void offspan_loop_summary(struct box *box, shape shape, uint64_t first, const void *pc);
