// A number for each of some addresses, which all threads share.
#pragma once

#include "recorder/containers.h"
#include "recorder/process.h"

#include <errno.h>
#include <pthread.h>

struct shared_table {
  pthread_mutex_t lock;
  struct table table;
  uint64_t spare;
};

#define SHARED_TABLE {.lock = PTHREAD_MUTEX_INITIALIZER}

// Locks the table, and returns where the number of an address lies. That starts as 0.
static inline uint64_t *shared_table_open(struct shared_table *shared, uint64_t address) {
  pthread_mutex_lock(&shared->lock);
  uint64_t *number = address ? table_add(&shared->table, address) : NULL;
  if (address && !number)
    process_fail(ENOMEM, "following threads and their synchronisation");
  shared->spare = 0;
  return number ? number : &shared->spare;
}

static inline void shared_table_close(struct shared_table *shared) {
  pthread_mutex_unlock(&shared->lock);
}

static inline uint64_t shared_table_get(struct shared_table *shared, uint64_t address) {
  uint64_t number = *shared_table_open(shared, address);
  shared_table_close(shared);
  return number;
}

static inline void shared_table_set(struct shared_table *shared, uint64_t address,
                                    uint64_t number) {
  *shared_table_open(shared, address) = number;
  shared_table_close(shared);
}
