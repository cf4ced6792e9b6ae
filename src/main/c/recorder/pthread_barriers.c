#include "recorder/pthread_barriers.h"

#include "recorder/shared_table.h"

// For each barrier: its threads in the upper half, and the arrivals of two rounds in the lower.
static struct shared_table barriers = SHARED_TABLE;

void offspan_barrier_init(const void *barrier, unsigned threads) {
  if (process_recording)
    shared_table_set(&barriers, (uint64_t)barrier, (uint64_t)threads << 32);
}

const void *offspan_barrier_arrive(const void *barrier) {
  if (!process_recording)
    return barrier;
  uint64_t *state = shared_table_open(&barriers, (uint64_t)barrier);
  uint64_t threads = *state >> 32, arrived = (uint32_t)*state;
  if (threads)
    *state = threads << 32 | (arrived + 1) % (2 * threads);
  shared_table_close(&barriers);
  return (const char *)barrier + (threads && arrived >= threads);
}
