// What liboffspan.so offers to the hooks that are linked into each instrumented module.
#pragma once

#include "recorder/thread.h"

// An instrumented module has been loaded.
EXPORTED void offspan_init(void);

static inline uint64_t site_key(const struct thread *thread, const void *pc, shape shape) {
  // One call, to memcpy for instance, can be several sites whose size varies.
  uint64_t salt = SHAPE_SIZE(shape) ? 0 : (uint64_t)(shape + 1) << 56;
  return thread->context ^ (uint64_t)pc ^ salt;
}

// Calls are at least four bytes apart, so the sites of one function get different slots.
static inline uint32_t site_home(uint64_t key) { return (key >> 2) % SLOTS; }

// Records an access that its slot did not predict.
EXPORTED void offspan_miss(const volatile void *address, shape shape, const void *pc);

// The same for code that checks its own slots in line, under keys from __offspan_func_entry.
EXPORTED void offspan_miss_slot(const volatile void *address, shape shape, uint64_t key);

// Records an access of the size that `shape` gives.
static inline void record_access(const volatile void *address, shape shape, const void *pc) {
  struct thread *thread = offspan_self;
  if (thread) {
    uint64_t key = site_key(thread, pc, shape);
    struct slot *slot = &thread->log.slots[site_home(key)];
    if (!UNLIKELY(slot->key != key || slot->next != (uint64_t)address)) {
      slot->next += (uint64_t)slot->stride;
      return;
    }
  }
  offspan_miss(address, shape, pc);
}

// Records an access of any size.
EXPORTED void offspan_range(const volatile void *address, size_t bytes, shape kind, const void *pc);

// Records an event.
EXPORTED void offspan_event(struct event event);

// The running task has entered its outermost function, whose frame lies below `top`, or left it.
EXPORTED void offspan_task_entered(const void *top);
EXPORTED void offspan_task_returned(void);

// A block has been handed to the program, or is about to be taken back from it.
EXPORTED void offspan_allocated(const void *block, size_t bytes, const void *pc);
EXPORTED void offspan_freeing(const void *block, size_t bytes, const void *pc);

// A mutex that OMPT does not know has been locked, or is about to be unlocked.
EXPORTED void offspan_locked(const void *mutex, const void *pc);
EXPORTED void offspan_unlocking(const void *mutex, const void *pc);

EXPORTED void offspan_flush(int order, const void *pc);
EXPORTED void offspan_thread_number(const void *pc);

// For an attached thread: whether the simd loop at `pc` is new to it, that the loop begins, and
// that its next lane does. The call after the last lane ends the region.
EXPORTED bool offspan_simd_wanted(const void *pc);
EXPORTED void offspan_simd_begin(unsigned lanes, const void *pc);
EXPORTED void offspan_simd_lane(void);

enum atomic_operation { ATOMIC_LOAD, ATOMIC_STORE, ATOMIC_UPDATE };

struct atomic_access {
  const volatile void *address;
  const void *pc;
  uint32_t size; // 0 for synchronisation that touches none of the program's memory.
  enum atomic_operation operation;
  int order;
  bool failed; // An update that wrote nothing.
};

// These go around an atomic operation. If the end returns false, the load must be done again.
EXPORTED uint32_t offspan_atomic_begin(const struct atomic_access *access);
EXPORTED bool offspan_atomic_end(const struct atomic_access *access, uint32_t token);

// Synchronisation inside uninstrumented code, as if by an atomic operation on `cell`.
EXPORTED void offspan_release(const void *cell, const void *pc);
EXPORTED void offspan_acquire(const void *cell, const void *pc);
