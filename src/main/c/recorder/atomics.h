// Atomic operations, and what they hand over.
#pragma once

#include "recorder/thread.h"

struct atomic_access {
  const volatile void *address;
  const void *pc;
  uint32_t size; // 0 for synchronisation that touches none of the program's memory.
  enum atomic_operation operation;
  int order;
  bool independent;
};

// gcc may add hints for lock elision to an order, and the plugins ORDER_INDEPENDENT.
static inline struct atomic_access atomic_access_of(const volatile void *address, const void *pc,
                                                    uint32_t size, enum atomic_operation operation,
                                                    int order) {
  return (struct atomic_access){address, pc, size, operation, order & 7, order & ORDER_INDEPENDENT};
}

// Where this holds, an atomic operation need not be reported.
static inline bool atomics_are_left_out(void) {
  return offspan_progress.wants < WANTS_ACCESSES &&
         (!offspan_self || offspan_self->coverage == COVERS_NOTHING);
}

// These go around an atomic operation. If the end returns false, the load must be done again.
EXPORTED uint32_t offspan_atomic_begin(const struct atomic_access *access);
EXPORTED bool offspan_atomic_end(const struct atomic_access *access, uint32_t token);

// Synchronisation inside uninstrumented code, as if by an atomic operation on `cell`.
EXPORTED void offspan_release(const void *cell, const void *pc);
EXPORTED void offspan_acquire(const void *cell, const void *pc);
