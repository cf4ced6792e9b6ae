// Tells the rounds of a POSIX barrier apart. A thread that is slow to leave one round must not
// acquire what a quick one has released in the next.
#pragma once

#include "recorder/process.h"

EXPORTED void offspan_barrier_init(const void *barrier, unsigned threads);

// Counts an arrival, and returns the cell through which its round synchronises.
EXPORTED const void *offspan_barrier_arrive(const void *barrier);
